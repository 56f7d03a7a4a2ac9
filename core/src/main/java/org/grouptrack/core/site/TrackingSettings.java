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
 * @param rate the most frames a second that are analysed
 */
public record TrackingSettings(
        Optional<String> refiner,
        Optional<Duration> lookAhead,
        OptionalLong workBudget,
        OptionalDouble confidentScore,
        OptionalDouble rate) {

    public static final TrackingSettings DEFAULT =
            new TrackingSettings(Optional.empty(), Optional.empty(), OptionalLong.empty(), OptionalDouble.empty());

    public TrackingSettings {
        if (!(rate.orElse(1) >= 0.5 && rate.orElse(1) <= 1000)) {
            throw new IllegalArgumentException(
                    "rate must be from 0.5 to 1000 frames a second, but is " + rate.getAsDouble());
        }
    }

    /** Settings that leave the rate to the agent. */
    public TrackingSettings(
            Optional<String> refiner,
            Optional<Duration> lookAhead,
            OptionalLong workBudget,
            OptionalDouble confidentScore) {
        this(refiner, lookAhead, workBudget, confidentScore, OptionalDouble.empty());
    }

    public TrackingSettings withRate(double framesPerSecond) {
        return new TrackingSettings(refiner, lookAhead, workBudget, confidentScore, OptionalDouble.of(framesPerSecond));
    }
}
