package org.grouptrack.linker.cue;

import java.util.Arrays;
import org.grouptrack.core.domain.Trajectory;

/** Thins paths, so that state and messages do not grow with the frame rate. */
public final class Paths {
    private Paths() {}

    /** Keeps both ends, and between them points that are at least a step apart in time. */
    public static Trajectory thinned(Trajectory path, double stepSeconds) {
        int last = path.size() - 1;
        double[] times = new double[last + 1];
        double[] xs = new double[last + 1];
        double[] ys = new double[last + 1];
        int kept = 0;
        for (int i = 0; i <= last; i++) {
            if (i == 0 || i == last || path.time(i) - times[kept - 1] >= stepSeconds) {
                times[kept] = path.time(i);
                xs[kept] = path.x(i);
                ys[kept] = path.y(i);
                kept++;
            }
        }
        return kept > last
                ? path
                : Trajectory.of(Arrays.copyOf(times, kept), Arrays.copyOf(xs, kept), Arrays.copyOf(ys, kept));
    }
}
