package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.grouptrack.core.domain.GroundMode;
import org.jspecify.annotations.Nullable;

/**
 * When two people were in each other's company. Each stretch of time gives evidence, counted in seconds: for them
 * while they share a visit, against them while they are seen apart or one is missing. Stretches of one sign form runs,
 * and the weakest run is absorbed by its neighbours until every run outweighs a flicker. A change therefore counts
 * only if it lasts, and it is then dated to when it began.
 */
final class Bond {
    /** Evidence per second while they are in different visits: it rises with the distance between those. */
    private static final double APART_NEAR = 0.25;

    private static final double APART_FAR = 1.5;
    private static final double NEAR_METRES = 1.5;
    private static final double FAR_METRES = 5;

    /** In different cameras, some distance is the blind stretch that one of them crossed first. */
    private static final double STRADDLE_METRES = 3;

    private static final double APART_UNKNOWN = 0.5;

    /** Evidence per second while one is seen without the other, and nobody has taken the other's place. */
    private static final double MISSING = 0.6;

    /** Members cross a view's edge one by one, and hide behind others, so this much of an absence is no evidence. */
    private static final double GRACE_SECONDS = 10;

    private static final double STEP_SECONDS = 2.5;

    /** Against a company's other bonds, no run counts for more than this. */
    private static final double MAX_STRENGTH = 20;

    /**
     * Evidence against two who were never seen at once. It is too little to cut off a member whose track broke, but
     * adds up to keep apart two groups that one wrong handover has joined.
     */
    private static final double STRANGERS = 1.5;

    private static final class Run {
        double start;
        double end;
        double evidence;
    }

    private final List<Run> runs = new ArrayList<>();

    /** Weighs what two people's presences, each in order of time, show from a time on. */
    Bond(List<Presence> first, List<Presence> second, double since, GroundMode ground, double flickerSeconds) {
        int sizeTogether = sizeTogether(first, second);
        int i = 0;
        int j = 0;
        double missed = 0;
        for (double time = since; ; ) {
            while (i < first.size() && first.get(i).end() <= time) {
                i++;
            }
            while (j < second.size() && second.get(j).end() <= time) {
                j++;
            }
            Presence a = i < first.size() ? first.get(i) : null;
            Presence b = j < second.size() ? second.get(j) : null;
            if (a == null && b == null) {
                break;
            }
            double until = Math.min(nextChange(a, time), nextChange(b, time));
            VisitState one = a != null && a.start() <= time ? a.visit : null;
            VisitState other = b != null && b.start() <= time ? b.visit : null;
            if (one != null && other != null) {
                if (one != other) {
                    until = Math.min(until, Math.max(time + STEP_SECONDS, time + (until - time) / 8));
                }
                add(time, until, (until - time) * (one == other ? 1 : -apart(one, other, (time + until) / 2, ground)));
                missed = 0;
            } else {
                VisitState seen = one != null ? one : other;
                if (seen != null && seen.membersAt((time + until) / 2) < sizeTogether) {
                    double counted = Math.min(until - time, missed + until - time - GRACE_SECONDS);
                    missed += until - time;
                    if (counted > 0) {
                        add(until - missed, until, -MISSING * counted);
                    }
                }
            }
            time = Math.max(until, Math.nextUp(time));
        }
        absorbFlickers(flickerSeconds);
    }

    boolean isEverTogether() {
        for (Run run : runs) {
            if (run.evidence > 0) {
                return true;
            }
        }
        return false;
    }

    /** The times at which they met or parted. */
    void addChangesTo(Collection<Double> times) {
        for (int i = 1; i < runs.size(); i++) {
            times.add(changeBefore(i));
        }
    }

    /** Above zero while they are together, and below while they are apart. */
    double strengthAt(double time) {
        int run = runs.size() - 1;
        while (run > 0 && time < changeBefore(run)) {
            run--;
        }
        return run < 0 ? -STRANGERS : Math.max(-MAX_STRENGTH, Math.min(MAX_STRENGTH, runs.get(run).evidence));
    }

    private double changeBefore(int run) {
        return (runs.get(run - 1).end + runs.get(run).start) / 2;
    }

    private static double nextChange(@Nullable Presence presence, double time) {
        if (presence == null) {
            return Double.POSITIVE_INFINITY;
        }
        return presence.start() > time ? presence.start() : presence.end();
    }

    /** The size of their group in the longest visit that they shared; 0 when there was none. */
    private static int sizeTogether(List<Presence> first, List<Presence> second) {
        int size = 0;
        double longest = 0;
        for (Presence a : first) {
            for (Presence b : second) {
                double start = Math.max(a.start(), b.start());
                double end = Math.min(a.end(), b.end());
                if (a.visit == b.visit && end - start > longest) {
                    longest = end - start;
                    size = a.visit.membersAt((start + end) / 2);
                }
            }
        }
        return size;
    }

    private static double apart(VisitState one, VisitState other, double time, GroundMode ground) {
        boolean oneCamera = one.camera.equals(other.camera);
        if (!oneCamera && ground != GroundMode.SHARED) {
            return APART_UNKNOWN;
        }
        double metres = one.path().positionAt(time).distanceTo(other.path().positionAt(time))
                - (oneCamera ? 0 : STRADDLE_METRES);
        double farness = (metres - NEAR_METRES) / (FAR_METRES - NEAR_METRES);
        return APART_NEAR + (APART_FAR - APART_NEAR) * (farness > 0 ? Math.min(1, farness) : 0);
    }

    private void add(double start, double end, double evidence) {
        if (runs.isEmpty() || runs.get(runs.size() - 1).evidence > 0 != evidence > 0) {
            Run run = new Run();
            run.start = start;
            runs.add(run);
        }
        Run run = runs.get(runs.size() - 1);
        run.end = end;
        run.evidence += evidence;
    }

    private void absorbFlickers(double flickerSeconds) {
        while (runs.size() > 1) {
            int weakest = 0;
            for (int i = 1; i < runs.size(); i++) {
                if (Math.abs(runs.get(i).evidence) < Math.abs(runs.get(weakest).evidence)) {
                    weakest = i;
                }
            }
            if (Math.abs(runs.get(weakest).evidence) >= flickerSeconds) {
                return;
            }
            List<Run> absorbed = runs.subList(Math.max(0, weakest - 1), Math.min(runs.size(), weakest + 2));
            Run merged = absorbed.get(0);
            for (Run run : absorbed.subList(1, absorbed.size())) {
                merged.evidence += run.evidence;
                merged.end = run.end;
            }
            absorbed.subList(1, absorbed.size()).clear();
        }
    }
}
