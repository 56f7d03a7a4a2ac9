package org.grouptrack.agent.depth;

import java.util.ArrayList;
import java.util.List;

/**
 * Follows heads from frame to frame and gives their motion vectors (Liu et al., Algorithm 2, lines 1 to 9). Departures:
 * heads are joined here, and only where there is no doubt, so that the pose is known before association needs it; and a
 * vector spans about a metre, because between two frames a head bobs as far as it advances.
 */
final class HeadPaths {
    /** A brisk walk at two frames a second. */
    private static final double LONGEST_STEP_METRES = 0.9;

    /** Another head less than this much further off makes a step doubtful. */
    private static final double DOUBT_METRES = 0.25;

    private static final double SPAN_METRES = 0.8;

    /** Points closer than this are averaged into one, which smooths the path and bounds it while a person stands. */
    private static final double SMOOTHING_METRES = 0.15;

    private static final int LONGEST_PATH = 40;

    private List<HeadPath> paths = List.of();

    /** One head's move. */
    record Motion(Vec3 from, Vec3 to) {
        Vec3 vector() {
            return to.minus(from);
        }
    }

    private static final class HeadPath {
        private final List<Vec3> smoothed = new ArrayList<>();
        private Vec3 first = Vec3.ZERO;
        private Vec3 last = Vec3.ZERO;
        private Vec3 sum = Vec3.ZERO;
        private int count;

        void add(Vec3 head, List<Motion> motions) {
            if (count > 0 && head.distanceTo(first) > SMOOTHING_METRES) {
                flush(motions);
            }
            first = count == 0 ? head : first;
            last = head;
            sum = sum.plus(head);
            count++;
        }

        void flush(List<Motion> motions) {
            Vec3 point = sum.times(1.0 / count);
            sum = Vec3.ZERO;
            count = 0;
            for (int i = smoothed.size() - 1; i >= 0; i--) {
                if (smoothed.get(i).distanceTo(point) >= SPAN_METRES) {
                    motions.add(new Motion(smoothed.get(i), point));
                    break;
                }
            }
            smoothed.add(point);
            if (smoothed.size() > LONGEST_PATH) {
                smoothed.remove(0);
            }
        }
    }

    /** Takes the next frame's heads, and returns the motions that they complete. */
    List<Motion> follow(List<Vec3> heads) {
        List<Motion> motions = new ArrayList<>();
        List<Vec3> ends = paths.stream().map(path -> path.last).toList();
        List<HeadPath> continued = new ArrayList<>();
        for (int i = 0; i < heads.size(); i++) {
            int nearest = clearlyNearest(heads.get(i), ends);
            boolean mutual = nearest >= 0 && clearlyNearest(ends.get(nearest), heads) == i;
            HeadPath path = mutual ? paths.get(nearest) : new HeadPath();
            path.add(heads.get(i), motions);
            continued.add(path);
        }
        paths.stream().filter(path -> !continued.contains(path)).forEach(path -> path.flush(motions));
        paths = continued;
        return motions;
    }

    /** The index of the nearest point; -1 when it is too far, or another is almost as near. */
    private static int clearlyNearest(Vec3 to, List<Vec3> points) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.size(); i++) {
            double distance = points.get(i).distanceTo(to);
            second = Math.min(second, Math.max(least, distance));
            if (distance < least) {
                least = distance;
                nearest = i;
            }
        }
        return least <= LONGEST_STEP_METRES && second - least >= DOUBT_METRES ? nearest : -1;
    }
}
