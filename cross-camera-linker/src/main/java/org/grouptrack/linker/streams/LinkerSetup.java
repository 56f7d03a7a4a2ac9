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
 * @param batchBytes the largest batch that the topics of its results really take
 */
public record LinkerSetup(
        Site site,
        Linker linker,
        Topics topics,
        TopicSettings settings,
        int partitions,
        MeterRegistry meters,
        int batchBytes) {
    /** For topics that have the settings that the site wants. */
    public LinkerSetup(
            Site site, Linker linker, Topics topics, TopicSettings settings, int partitions, MeterRegistry meters) {
        this(site, linker, topics, settings, partitions, meters, Topics.MAX_BATCH_BYTES);
    }
}
