package org.grouptrack.core.site;

import java.time.Duration;

/**
 * How long the linker waits for cameras, and how far it trusts their clocks.
 *
 * @param idleAfter the silence, by the wall clock, after which a camera is no longer waited for
 * @param clockTolerance how far a live camera's clock may be from the broker's, and how far behind its zone a camera
 *     may be and still be waited for
 */
public record TimeSettings(Duration idleAfter, Duration clockTolerance) {
    public static final TimeSettings DEFAULT = new TimeSettings(Duration.ofSeconds(30), Duration.ofSeconds(60));

    public TimeSettings {
        if (idleAfter.compareTo(Duration.ofSeconds(1)) < 0) {
            throw new IllegalArgumentException("idle-after must be at least 1s, but is " + idleAfter.toMillis() + "ms");
        }
    }

    /** How often a quiet agent speaks up and the linker checks for silence: several times within the limit. */
    public Duration pulse() {
        return idleAfter.dividedBy(6);
    }
}
