package org.grouptrack.core.site;

import java.time.Duration;

/**
 * How an agent tracks people.
 *
 * @param lookAhead how long the refiner may hold frames back
 */
public record TrackingSettings(Duration lookAhead) {
    public static final TrackingSettings DEFAULT = new TrackingSettings(Duration.ofSeconds(5));
}
