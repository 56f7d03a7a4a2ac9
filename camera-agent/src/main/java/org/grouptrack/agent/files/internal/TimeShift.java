package org.grouptrack.agent.files.internal;

import java.math.BigDecimal;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;

/** Moves people and groups in time. Sums are decimal, so that 3605.1 less an hour is the 5.1 of another camera's row. */
record TimeShift(double seconds) {
    double of(double time) {
        return BigDecimal.valueOf(time).add(BigDecimal.valueOf(seconds)).doubleValue();
    }

    Observation of(Observation one) {
        return seconds == 0
                ? one
                : new Observation(
                        one.id(),
                        one.camera(),
                        one.size(),
                        of(one.path()),
                        one.appearance(),
                        one.members().stream().map(this::of).toList());
    }

    Tracklet of(Tracklet person) {
        if (seconds == 0) {
            return person;
        }
        Directions seen = person.directions();
        return person.withPath(of(person.path()))
                .withDirections(Directions.of(times(seen.size(), seen::time), values(seen.size(), seen::degrees)));
    }

    private Trajectory of(Trajectory path) {
        return Trajectory.of(
                times(path.size(), path::time), values(path.size(), path::x), values(path.size(), path::y));
    }

    private double[] times(int count, IntToDoubleFunction time) {
        double[] times = values(count, i -> of(time.applyAsDouble(i)));
        // A shift of decades can round two close times to one.
        for (int i = 1; i < count; i++) {
            times[i] = Math.max(times[i], Math.nextUp(times[i - 1]));
        }
        return times;
    }

    private static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }
}
