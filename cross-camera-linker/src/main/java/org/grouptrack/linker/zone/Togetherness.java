package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.internal.clustering.CompanyFeature;
import org.grouptrack.linker.internal.clustering.CompanyFeature.Relation;

/**
 * How two people were seen around one moment, as the features of {@link CompanyFeature}. Time in which neither is seen,
 * or which says nothing, is skipped, so that evidence does not fade across a blind stretch.
 */
final class Togetherness {
    /** Between these distances, two visits go from being side by side to being far apart. */
    private static final double NEAR_METRES = 1.5;

    private static final double FAR_METRES = 5;

    /** The distance between two visits is measured this often, but a stretch is cut into few steps at most. */
    private static final double STEP_SECONDS = 2.5;

    private static final int MAX_STEPS = 8;

    private static final double[] FADE_SECONDS = CompanyFeature.FADE_SECONDS.stream()
            .mapToDouble(Integer::doubleValue)
            .toArray();

    private final Stretch[] first;
    private final Stretch[] second;
    private final GroundMode ground;
    private final double[] features = new double[CompanyFeature.ALL.size()];

    /** How much say is left on each time scale. */
    private final double[] left = new double[FADE_SECONDS.length];

    /** The size of their group in the longest visit that they shared; 0 when there was none. */
    private int sizeTogether;

    /** A person's time in one visit. Each is compared with many others, so its ends are worked out once. */
    record Stretch(VisitState visit, double start, double end) {

        static Stretch[] of(Person person) {
            List<Stretch> all = new ArrayList<>();
            for (Node node : person.nodes) {
                node.memberships.forEach(own -> all.add(new Stretch(own.visit, own.start(), own.end())));
            }
            return all.toArray(new Stretch[0]);
        }

        boolean covers(double time) {
            return start <= time && time < end;
        }
    }

    private Togetherness(Stretch[] first, Stretch[] second, GroundMode ground) {
        this.first = first;
        this.second = second;
        this.ground = ground;
    }

    /** The features for two people. It costs the square of the number of their stretches. */
    static double[] around(double moment, Stretch[] first, Stretch[] second, GroundMode ground) {
        return new Togetherness(first, second, ground).measure(moment);
    }

    private double[] measure(double moment) {
        Stretch longest = null;
        for (Stretch a : first) {
            for (Stretch b : second) {
                double start = Math.max(a.start, b.start);
                double end = Math.min(a.end, b.end);
                if (a.visit == b.visit && end - start > (longest == null ? 0 : longest.end - longest.start)) {
                    longest = new Stretch(a.visit, start, end);
                }
            }
        }
        if (longest != null) {
            sizeTogether = VisitState.countAt(longest.visit.memberships, (longest.start + longest.end) / 2);
        }
        features[sizeTogether > 0 ? CompanyFeature.ACQUAINTED : CompanyFeature.STRANGERS] = 1;
        double[] times = new double[2 * (first.length + second.length) + 1];
        int count = times.length - 1;
        for (int i = 0; 2 * i < count; i++) {
            Stretch own = i < first.length ? first[i] : second[i - first.length];
            times[2 * i] = own.start;
            times[2 * i + 1] = own.end;
        }
        times[count] = moment;
        Arrays.sort(times);
        int middle = Arrays.binarySearch(times, moment);
        for (int step = -1; step <= 1; step += 2) {
            Arrays.fill(left, 1);
            for (int i = middle; i + step >= 0 && i + step <= count; i += step) {
                if (times[i] != times[i + step]) {
                    add(times[i], times[i + step]);
                }
            }
        }
        return features;
    }

    /** Adds a time in which no stretch begins or ends, from its end that is nearer to the moment. */
    private void add(double from, double to) {
        double seconds = Math.abs(to - from);
        double time = (from + to) / 2;
        VisitState one = null;
        VisitState other = null;
        for (Stretch a : first) {
            if (!a.covers(time)) {
                continue;
            }
            one = other == null ? a.visit : one;
            for (Stretch b : second) {
                if (b.visit == a.visit && b.covers(time)) {
                    add(Relation.TOGETHER, Relation.TOGETHER, 0, seconds, to > from);
                    return;
                }
                // Of several views, one that has both is the best judge of their distance.
                if (b.covers(time) && (other == null || b.visit.camera.equals(a.visit.camera))) {
                    one = a.visit;
                    other = b.visit;
                }
            }
        }
        if (one != null && other != null) {
            int steps = (int) Math.min(MAX_STEPS, Math.ceil(seconds / STEP_SECONDS));
            for (int step = 0; step < steps; step++) {
                double farness = farness(one, other, from + (step + 0.5) * (to - from) / steps);
                add(Relation.NEAR, Relation.FAR, farness, seconds / steps, to > from);
            }
        } else if (sizeTogether > 1 && isShortOfOne(one == null ? second : first, time)) {
            add(Relation.MISSING, Relation.MISSING, 0, seconds, to > from);
        }
    }

    /** Adds time in one relation, but for a share of it in another. */
    private void add(Relation relation, Relation other, double share, double seconds, boolean after) {
        for (int fade = 0; fade < left.length; fade++) {
            double say = left[fade] * seconds / (seconds + FADE_SECONDS[fade]);
            left[fade] -= say;
            features[CompanyFeature.indexOf(relation, after, fade)] += (1 - share) * say;
            features[CompanyFeature.indexOf(other, after, fade)] += share * say;
        }
    }

    /** Whether a person is seen at a time, in a group that is smaller than it was with both. */
    private boolean isShortOfOne(Stretch[] person, double time) {
        boolean seen = false;
        for (Stretch own : person) {
            if (own.covers(time)) {
                if (VisitState.countAt(own.visit.memberships, time) >= sizeTogether) {
                    return false;
                }
                seen = true;
            }
        }
        return seen;
    }

    /** From 0 for side by side to 1 for far apart; in between when the places do not compare. */
    private double farness(VisitState one, VisitState other, double time) {
        if (ground != GroundMode.SHARED && !one.camera.equals(other.camera)) {
            return 0.5;
        }
        double metres = one.positionAt(time).distanceTo(other.positionAt(time));
        return metres > NEAR_METRES ? Math.min(1, (metres - NEAR_METRES) / (FAR_METRES - NEAR_METRES)) : 0;
    }
}
