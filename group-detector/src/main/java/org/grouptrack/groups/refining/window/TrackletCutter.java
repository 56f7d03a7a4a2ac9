package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.groups.refining.window.AxisFilter.State;

/**
 * Cuts a track wherever association may have passed from one person to another: at gaps, where the box jumps, and where
 * the look changes. A needless cut is cheap, since the link across it is the first to be made again.
 */
final class TrackletCutter {
    private static final double GAP_SECONDS = 0.2;

    /** The filters from either side of a jump disagree by this share of the height. */
    private static final double JUMP = 0.4;

    /** The same for their velocities, per second. */
    private static final double SWERVE = 2;

    private static final double AGILITY = 0.3;
    private static final double LOOK_SECONDS = 1.5;
    private static final double LOOK_STEP_SECONDS = 0.1;

    /** Log odds against one person from which a look counts as changed. */
    private static final double LOOK_CHANGE = 1.5;

    /** A glimpse is too noisy to show a change of look. */
    private static final double LEAST_TRUST = 0.8;

    /** Of several doubtful places within this time, only the most doubtful is cut. */
    private static final double SPACING_SECONDS = 0.6;

    private final Jitter jitter;
    private final LookContrast contrast;

    TrackletCutter(Jitter jitter, LookContrast contrast) {
        this.jitter = jitter;
        this.contrast = contrast;
    }

    /** The pieces of a run, in order. Its first {@code settled} sightings have gone out as one person, and stay whole. */
    List<List<Sighting>> cut(List<Sighting> run, int settled) {
        List<List<Sighting>> pieces = new ArrayList<>();
        int start = 0;
        for (int i = Math.max(1, settled); i <= run.size(); i++) {
            if (i == run.size() || isGap(run.get(i - 1), run.get(i))) {
                cutUnbroken(run.subList(start, i), Math.max(1, settled - start), pieces);
                start = i;
            }
        }
        return pieces;
    }

    private static boolean isGap(Sighting before, Sighting after) {
        return after.moment.index > before.moment.index + 1 && after.seconds() - before.seconds() > GAP_SECONDS;
    }

    private void cutUnbroken(List<Sighting> run, int firstCut, List<List<Sighting>> pieces) {
        double[] doubt = firstCut < run.size() ? doubts(run, firstCut) : new double[run.size()];
        int start = 0;
        for (int i = firstCut; i < run.size(); i++) {
            if (doubt[i] > 1 && isPeak(run, doubt, i)) {
                pieces.add(run.subList(start, i));
                start = i;
            }
        }
        pieces.add(run.subList(start, run.size()));
    }

    /** For each sighting, how strongly it seems to start another person; above 1 is enough to cut. */
    private double[] doubts(List<Sighting> run, int from) {
        double[] doubt = new double[run.size()];
        for (Axis axis : List.of(Axis.X, Axis.Y, Axis.LOG_HEIGHT)) {
            AxisFilter filter = new AxisFilter(run, axis, jitter, AGILITY);
            State[] before = filter.forward();
            State[] after = filter.backward();
            for (int i = from; i < run.size(); i++) {
                double unit = run.get(i).unit(axis);
                State expected = before[i - 1].after(
                        run.get(i).seconds() - run.get(i - 1).seconds(), 0);
                double jump = (after[i].value() - expected.value()) / (unit * JUMP);
                double swerve = (after[i].rate() - expected.rate()) / (unit * SWERVE);
                doubt[i] += jump * jump + swerve * swerve;
            }
        }
        double looked = Double.NEGATIVE_INFINITY;
        for (int i = from; i < run.size(); i++) {
            double seconds = run.get(i).seconds();
            if (seconds - looked >= LOOK_STEP_SECONDS && Look.isDescribed(run.get(i))) {
                looked = seconds;
                Look before = new Look(Sightings.between(run, seconds - LOOK_SECONDS, Math.nextDown(seconds)));
                Look after = new Look(Sightings.between(run, seconds, seconds + LOOK_SECONDS));
                if (Math.min(before.trust(), after.trust()) >= LEAST_TRUST) {
                    doubt[i] += Math.max(0, -contrast.logOdds(before, after)) / LOOK_CHANGE;
                }
            }
        }
        return doubt;
    }

    private static boolean isPeak(List<Sighting> run, double[] doubt, int at) {
        double seconds = run.get(at).seconds();
        int to = Sightings.indexAtOrAfter(run, seconds + SPACING_SECONDS);
        for (int i = Sightings.indexAtOrAfter(run, seconds - SPACING_SECONDS); i < to; i++) {
            if (doubt[i] > doubt[at] || (doubt[i] == doubt[at] && i < at)) {
                return false;
            }
        }
        return true;
    }
}
