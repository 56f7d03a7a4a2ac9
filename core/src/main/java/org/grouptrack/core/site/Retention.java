package org.grouptrack.core.site;

import java.time.Duration;

/** How long identities and appearance descriptors are kept. */
public record Retention(Duration identities, Duration descriptors) {
    public static final Retention DEFAULT = new Retention(Duration.ofDays(7), Duration.ofHours(1));
}
