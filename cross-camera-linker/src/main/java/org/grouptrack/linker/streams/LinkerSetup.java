package org.grouptrack.linker.streams;

import io.micrometer.core.instrument.MeterRegistry;
import org.grouptrack.core.site.Site;
import org.grouptrack.linker.Linker;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;

/**
 * What a linker's topology is built from.
 *
 * @param partitions the number of partitions that the observations topic really has
 */
public record LinkerSetup(
        Site site, Linker linker, Topics topics, TopicSettings settings, int partitions, MeterRegistry meters) {}
