package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.Box;
import org.grouptrack.groups.refining.window.AxisFilter.State;
import org.jspecify.annotations.Nullable;

/**
 * The evidence that one tracklet continues another, before any group is considered.
 *
 * <p>The first tracklet's Kalman state is carried over the gap and compared, in position and velocity, with the state
 * of the second filtered backward. The likelihood has Student tails, and is set against that of a newcomer with any
 * position and a usual speed. A gap costs more where nobody stood in front, since the detector would have seen the
 * person there. All pairs cost O(n^2) cheap tests, and the few that pass a look at the frames in between.
 */
final class LinkAffinity {
    static final double MAX_GAP_SECONDS = 6;

    /** A new track may start this long before the old one has died. */
    private static final double MAX_OVERLAP_SECONDS = 0.5;

    /** Links weaker than this cannot be saved by a group. */
    private static final double LEAST_GAIN = -5;

    private static final double PRIOR = 0.5;

    /** For each end of a gap that is at the image's border, where people do come and go. */
    private static final double BORDER_COST = 2.5;

    private static final double SAME_ONLINE_TRACK = 1;

    /** The last boxes before an occlusion are dragged by it, so the ends are filtered more stiffly than the path. */
    private static final double END_AGILITY = 0.3;

    /** Boxes at the edge of an occlusion are off by this share of the height, and their speed by this per second. */
    private static final double EDGE_ERROR = 0.04;

    private static final double EDGE_SPEED_ERROR = 0.1;
    private static final double SIZE_ERROR = 0.1;
    private static final double SIZE_DRIFT_PER_SECOND = 0.04;
    private static final double USUAL_SIZE_RATIO = 0.4;
    private static final double DEGREES_OF_FREEDOM = 8;
    private static final double COST_PER_SECOND = 0.2;
    private static final double COST_PER_SECOND_IN_VIEW = 1;

    /** Nobody covers more heights per second than a sprinter. */
    private static final double MAX_SPEED = 5;

    private static final double END_SECONDS = 3;
    private static final int STEPS_PER_LINK = 20;

    private final Timeline timeline;
    private final Jitter jitter;
    private final LookContrast contrast;

    LinkAffinity(Timeline timeline, Jitter jitter, LookContrast contrast) {
        this.timeline = timeline;
        this.jitter = jitter;
        this.contrast = contrast;
    }

    /** Every plausible link. Those that association made are always judged, so that they survive an empty budget. */
    List<Link> among(List<BoxTracklet> tracklets, WorkBudget budget) {
        List<Ends> ends = tracklets.stream().map(Ends::new).toList();
        List<Ends> newcomers = ends.stream()
                .filter(end -> end.tracklet.person == BoxTracklet.UNPUBLISHED)
                .toList();
        List<Link> links = new ArrayList<>();
        for (Ends from : ends) {
            boolean searching = budget.tryToSpend(newcomers.size());
            for (Ends to : newcomers) {
                boolean online = from.onlineTrack == to.onlineTrack;
                if ((online || searching) && mayFollow(from.tracklet, to.tracklet)) {
                    Link link = online || budget.tryToSpend(STEPS_PER_LINK) ? judge(from, to, online) : null;
                    if (link != null) {
                        links.add(link);
                    }
                }
            }
        }
        return links;
    }

    private static boolean mayFollow(BoxTracklet from, BoxTracklet to) {
        double gap = to.start() - from.end();
        if (gap > MAX_GAP_SECONDS
                || gap < -MAX_OVERLAP_SECONDS
                || to.start() <= from.start()
                || to.end() <= from.end()) {
            return false;
        }
        Sighting last = Sightings.last(from.sightings);
        double across = Math.abs(to.sightings.get(0).value(Axis.X) - last.value(Axis.X));
        return across < last.unit(Axis.X) * (1 + MAX_SPEED * Math.abs(gap));
    }

    private @Nullable Link judge(Ends from, Ends to, boolean online) {
        Sighting last = Sightings.last(from.tracklet.sightings);
        int resumed = Sightings.indexAtOrAfter(to.head, Math.nextUp(last.seconds()));
        Sighting next = to.head.get(resumed);
        double gap = next.seconds() - last.seconds();
        double height = Math.exp((from.last(Axis.LOG_HEIGHT).value()
                        + to.first(Axis.LOG_HEIGHT, resumed).value())
                / 2);
        double motion = PRIOR + (online ? SAME_ONLINE_TRACK : 0) - COST_PER_SECOND * gap;
        motion -= BORDER_COST * ((last.isAtBorder() ? 1 : 0) + (next.isAtBorder() ? 1 : 0)) * Math.min(1, gap);
        double squares = 0;
        for (Axis axis : List.of(Axis.X, Axis.Y)) {
            State expected = from.last(axis).after(gap, jitter.accelerationDensity(axis) * height * height);
            State found = to.first(axis, resumed);
            double area = height * height;
            double pp = (expected.valueVariance() + found.valueVariance()) / area + EDGE_ERROR * EDGE_ERROR;
            double pv = (expected.covariance() + found.covariance()) / area;
            double vv = (expected.rateVariance() + found.rateVariance()) / area + EDGE_SPEED_ERROR * EDGE_SPEED_ERROR;
            double drift = EDGE_SPEED_ERROR * EDGE_SPEED_ERROR * gap / 2;
            pp += drift * gap;
            pv += drift;
            double p = (found.value() - expected.value()) / height;
            double v = (found.rate() - expected.rate()) / height;
            double determinant = pp * vv - pv * pv;
            squares += (p * p * vv - 2 * p * v * pv + v * v * pp) / determinant;
            double usual = AxisFilter.usualRate(axis) * AxisFilter.usualRate(axis) + found.rateVariance() / area;
            motion += 0.5 * Math.log(usual / determinant) + Math.log1p(found.rate() * found.rate() / area / usual / 2);
        }
        double sizeError = Math.hypot(SIZE_ERROR, SIZE_DRIFT_PER_SECOND * gap);
        double growth = (to.first(Axis.LOG_HEIGHT, resumed).value()
                        - from.last(Axis.LOG_HEIGHT).value())
                / sizeError;
        squares += growth * growth;
        motion += Math.log(USUAL_SIZE_RATIO / sizeError)
                - (DEGREES_OF_FREEDOM + 5) / 2 * Math.log1p(squares / DEGREES_OF_FREEDOM);
        double appearance = contrast.logOdds(from.lastLook, to.firstLook);
        if (motion + appearance < LEAST_GAIN) {
            return null;
        }
        motion -= COST_PER_SECOND_IN_VIEW * gap * (1 - hiddenShare(last, next));
        return new Link(from.tracklet, to.tracklet, motion, appearance);
    }

    private double hiddenShare(Sighting last, Sighting next) {
        double gap = next.seconds() - last.seconds();
        return timeline.hiddenShare(last.moment, next.moment, seconds -> {
            double share = (seconds - last.seconds()) / gap;
            double[] at = new double[Axis.values().length];
            for (Axis axis : Axis.values()) {
                at[axis.ordinal()] = last.value(axis) + share * (next.value(axis) - last.value(axis));
            }
            return Box.around(at[0], at[1], Math.exp(at[2]), Math.exp(at[3]));
        });
    }

    /** What is known of a tracklet at its two ends. */
    private final class Ends {
        private final BoxTracklet tracklet;
        private final long onlineTrack;
        private final List<Sighting> head;
        private final State[][] backward = new State[Axis.values().length][];
        private final State[] forward = new State[Axis.values().length];
        private final Look firstLook;
        private final Look lastLook;

        Ends(BoxTracklet tracklet) {
            this.tracklet = tracklet;
            onlineTrack = tracklet.onlineTrack();
            List<Sighting> all = tracklet.sightings;
            // One sighting more than the time holds, so that one is always left after the longest overlap.
            int headSize = Sightings.indexAtOrAfter(all, tracklet.start() + END_SECONDS) + 1;
            head = all.subList(0, Math.min(all.size(), headSize));
            List<Sighting> tail = Sightings.between(all, tracklet.end() - END_SECONDS, tracklet.end());
            for (Axis axis : List.of(Axis.X, Axis.Y, Axis.LOG_HEIGHT)) {
                backward[axis.ordinal()] = new AxisFilter(head, axis, jitter, END_AGILITY).backward();
                forward[axis.ordinal()] = new AxisFilter(tail, axis, jitter, END_AGILITY).forward()[tail.size() - 1];
            }
            firstLook = new Look(head);
            lastLook = new Look(tail);
        }

        State first(Axis axis, int sighting) {
            return backward[axis.ordinal()][sighting];
        }

        State last(Axis axis) {
            return forward[axis.ordinal()];
        }
    }
}
