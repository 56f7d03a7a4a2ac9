package org.grouptrack.core.site;

import java.time.Duration;

/**
 * How long the linker waits for cameras.
 *
 * @param idleAfter the silence, by the wall clock, after which a camera is no longer waited for
 */
public record TimeSettings(Duration idleAfter) {
    public static final TimeSettings DEFAULT = new TimeSettings(Duration.ofSeconds(30));
}
