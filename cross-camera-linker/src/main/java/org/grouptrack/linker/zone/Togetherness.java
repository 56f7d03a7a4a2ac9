package org.grouptrack.linker.zone;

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

    private final List<Membership> first;
    private final List<Membership> second;
    private final GroundMode ground;
    private final double[] features = new double[CompanyFeature.ALL.size()];

    /** How much say is left on each time scale. */
    private final double[] left = new double[CompanyFeature.FADE_SECONDS.size()];

    /** The size of their group in the longest visit that they shared; 0 when there was none. */
    private int sizeTogether;

    private Togetherness(List<Membership> first, List<Membership> second, GroundMode ground) {
        this.first = first;
        this.second = second;
        this.ground = ground;
    }

    /** The features for two people, given by their memberships. It costs the square of their number. */
    static double[] around(double moment, List<Membership> first, List<Membership> second, GroundMode ground) {
        return new Togetherness(first, second, ground).measure(moment);
    }

    private double[] measure(double moment) {
        double longest = 0;
        for (Membership a : first) {
            for (Membership b : second) {
                double start = Math.max(a.start(), b.start());
                double end = Math.min(a.end(), b.end());
                if (a.visit == b.visit && end - start > longest) {
                    longest = end - start;
                    sizeTogether = VisitState.countAt(a.visit.memberships, (start + end) / 2);
                }
            }
        }
        features[sizeTogether > 0 ? CompanyFeature.ACQUAINTED : CompanyFeature.STRANGERS] = 1;
        double[] times = new double[2 * (first.size() + second.size()) + 1];
        int count = 0;
        for (List<Membership> own : List.of(first, second)) {
            for (Membership membership : own) {
                times[count++] = membership.start();
                times[count++] = membership.end();
            }
        }
        times[count] = moment;
        Arrays.sort(times);
        int middle = Arrays.binarySearch(times, moment);
        Arrays.fill(left, 1);
        for (int i = middle; i > 0; i--) {
            add(times[i], times[i - 1]);
        }
        Arrays.fill(left, 1);
        for (int i = middle; i < count; i++) {
            add(times[i], times[i + 1]);
        }
        return features;
    }

    /** Adds a stretch in which no membership begins or ends, from its end that is nearer to the moment. */
    private void add(double from, double to) {
        double seconds = Math.abs(to - from);
        double time = (from + to) / 2;
        VisitState one = null;
        VisitState other = null;
        for (int i = 0; seconds > 0 && i < first.size(); i++) {
            Membership a = first.get(i);
            if (!a.covers(time)) {
                continue;
            }
            one = other == null ? a.visit : one;
            for (Membership b : second) {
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
        } else if (seconds > 0 && (isShortOfOne(first, time) || isShortOfOne(second, time))) {
            add(Relation.MISSING, Relation.MISSING, 0, seconds, to > from);
        }
    }

    /** Adds time in one relation, but for a share of it in another. */
    private void add(Relation relation, Relation other, double share, double seconds, boolean after) {
        for (int fade = 0; fade < left.length; fade++) {
            double say = left[fade] * seconds / (seconds + CompanyFeature.FADE_SECONDS.get(fade));
            left[fade] -= say;
            features[CompanyFeature.indexOf(relation, after, fade)] += (1 - share) * say;
            features[CompanyFeature.indexOf(other, after, fade)] += share * say;
        }
    }

    /** Whether a person is seen at a time, in a group that is smaller than it was with both. */
    private boolean isShortOfOne(List<Membership> person, double time) {
        boolean seen = false;
        for (Membership membership : person) {
            if (membership.covers(time)) {
                if (VisitState.countAt(membership.visit.memberships, time) >= sizeTogether) {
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
