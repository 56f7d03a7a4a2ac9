package org.grouptrack.core.site;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * How an agent tracks people. Whatever is empty, the agent chooses.
 *
 * @param refiner the refiner's name
 * @param lookAhead how long the refiner may hold frames back
 * @param workBudget the steps that the refiner may take in one window
 * @param confidentScore the detector's score from which a detection can start a track
 */
public record TrackingSettings(
        Optional<String> refiner,
        Optional<Duration> lookAhead,
        OptionalLong workBudget,
        OptionalDouble confidentScore) {

    public static final TrackingSettings DEFAULT =
            new TrackingSettings(Optional.empty(), Optional.empty(), OptionalLong.empty(), OptionalDouble.empty());
}
