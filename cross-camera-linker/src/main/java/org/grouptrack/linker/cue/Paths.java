package org.grouptrack.linker.cue;

import org.grouptrack.core.domain.Trajectory;

/** Thins paths, so that state and messages do not grow with the frame rate. */
public final class Paths {
    private Paths() {}

    /** Keeps both ends, and between them points that are at least a step apart in time. */
    public static Trajectory thinned(Trajectory path, double stepSeconds) {
        int count = 1;
        for (int i = 0; i < path.size() - 1; i = nextKept(path, i, stepSeconds)) {
            count++;
        }
        if (count == path.size()) {
            return path;
        }
        double[] columns = new double[3 * count];
        for (int kept = 0, i = 0; kept < count; kept++, i = nextKept(path, i, stepSeconds)) {
            columns[kept] = path.time(i);
            columns[count + kept] = path.x(i);
            columns[2 * count + kept] = path.y(i);
        }
        return Trajectory.ofColumns(columns);
    }

    /** The length of the {@link #thinned} path. */
    static double metres(Trajectory path, double stepSeconds) {
        double metres = 0;
        for (int from = 0; from < path.size() - 1; ) {
            int to = nextKept(path, from, stepSeconds);
            metres += path.point(to).distanceTo(path.point(from));
            from = to;
        }
        return metres;
    }

    private static int nextKept(Trajectory path, int kept, double stepSeconds) {
        int next = kept + 1;
        while (next < path.size() - 1 && path.time(next) - path.time(kept) < stepSeconds) {
            next++;
        }
        return next;
    }
}
