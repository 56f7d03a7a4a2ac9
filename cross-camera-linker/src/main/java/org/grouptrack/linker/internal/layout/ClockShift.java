package org.grouptrack.linker.internal.layout;

import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;

/** Moves what a camera saw to another clock. */
public final class ClockShift {
    private ClockShift() {}

    /** An observation as if it had been made so many seconds later. */
    public static Observation later(Observation observation, double seconds) {
        return seconds == 0
                ? observation
                : new Observation(
                        observation.id(),
                        observation.camera(),
                        observation.size(),
                        later(observation.path(), seconds),
                        observation.appearance(),
                        observation.members().stream()
                                .map(member -> member.withPath(later(member.path(), seconds)))
                                .toList());
    }

    /** A path likewise. */
    public static Trajectory later(Trajectory path, double seconds) {
        int size = path.size();
        double[] columns = new double[3 * size];
        for (int i = 0; i < size; i++) {
            // Rounding must not make two times equal.
            columns[i] = Math.max(path.time(i) + seconds, i == 0 ? -Double.MAX_VALUE : Math.nextUp(columns[i - 1]));
            columns[size + i] = path.x(i);
            columns[2 * size + i] = path.y(i);
        }
        return Trajectory.ofColumns(columns);
    }
}
