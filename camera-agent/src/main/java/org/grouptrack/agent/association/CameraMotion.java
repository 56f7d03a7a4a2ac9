package org.grouptrack.agent.association;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.TrackedBox;

/**
 * The shift of the image between two frames, from the boxes alone: the part of the tracks' residuals that they have in
 * common. How large that part tends to be, and how much of it carries over to the next frame, is learned from the
 * covariance between different people's residuals. On a fixed camera that is nil, and the estimate shrinks to nothing.
 */
final class CameraMotion {
    private static final double MEMORY_SECONDS = 3;
    /** The search reaches this far for a track's detection, in body heights. */
    private static final double REACH = 0.5;

    private static final double MOST_HEIGHT_CHANGE = 0.2;
    /** A residual further than this from the consensus, in squared deviations, is the person's own. */
    private static final double OUTLIER = 9;
    /** Enough people to out-vote any one of them; it bounds the cost in a crowd. */
    private static final int MOST_VOTERS = 24;

    private static final double CARRY_SECONDS = 0.3;
    private static final double LEAST_CORRELATION = 0.05;

    private final Axis x = new Axis();
    private final Axis y = new Axis();

    private record Vote(int voter, double dx, double dy, double varianceX, double varianceY) {
        double squaredDistance(double shiftX, double shiftY) {
            return (dx - shiftX) * (dx - shiftX) / varianceX + (dy - shiftY) * (dy - shiftY) / varianceY;
        }
    }

    /** Estimates the shift since the previous frame, moves every track by it, and returns it. */
    Vec2 follow(List<Track> tracks, List<Sighting> sightings, SceneNoise noise, double seconds) {
        double carried = Math.exp(-seconds / CARRY_SECONDS);
        Vec2 expected = new Vec2(x.shift * carried, y.shift * carried);
        List<Vote> agreeing = consensus(votes(tracks, sightings, noise, expected));
        double rate = 1 - Math.exp(-seconds / MEMORY_SECONDS);
        x.update(expected.x(), agreeing, Vote::dx, Vote::varianceX, rate);
        y.update(expected.y(), agreeing, Vote::dy, Vote::varianceY, rate);
        Vec2 shift = new Vec2(x.shift, y.shift);
        Vec2 variance = new Vec2(x.uncertainty, y.uncertainty);
        for (Track track : tracks) {
            track.filter().shift(shift, variance);
        }
        return shift;
    }

    private static List<Vote> votes(List<Track> tracks, List<Sighting> sightings, SceneNoise noise, Vec2 expected) {
        List<Vote> votes = new ArrayList<>();
        int voters = 0;
        for (Track track : tracks) {
            if (!track.isSteady() || track.confidence() < TrackedBox.CONFIDENT) {
                continue;
            }
            Box box = track.box();
            BoxFilter filter = track.filter();
            int limit = votes.size() + 4;
            for (Sighting seen : sightings) {
                double dx = seen.box().centreX() - box.centreX() - expected.x();
                double dy = seen.box().centreY() - box.centreY() - expected.y();
                if (Math.abs(dx) < REACH * box.height()
                        && Math.abs(dy) < REACH * box.height()
                        && seen.confidence() >= TrackedBox.CONFIDENT
                        && Math.abs(seen.logHeight() - filter.logHeight()) < MOST_HEIGHT_CHANGE
                        && votes.size() < limit) {
                    double doubt = seen.doubt();
                    votes.add(new Vote(voters, dx, dy, filter.varianceX(doubt, noise), filter.varianceY(doubt, noise)));
                }
            }
            if (++voters == MOST_VOTERS) {
                break;
            }
        }
        return votes;
    }

    /** One vote per track: those nearest to the shift that most tracks support. No shift wins a near tie. */
    private static List<Vote> consensus(List<Vote> votes) {
        double bestX = 0;
        double bestY = 0;
        double bestSupport = support(votes, 0, 0) + 0.5;
        for (Vote vote : votes) {
            double support = support(votes, vote.dx(), vote.dy()) - 0.5;
            if (support > bestSupport) {
                bestSupport = support;
                bestX = vote.dx();
                bestY = vote.dy();
            }
        }
        List<Vote> agreeing = new ArrayList<>();
        for (Vote vote : votes) {
            double distance = vote.squaredDistance(bestX, bestY);
            int last = agreeing.size() - 1;
            if (last >= 0 && agreeing.get(last).voter() == vote.voter()) {
                if (distance < agreeing.get(last).squaredDistance(bestX, bestY)) {
                    agreeing.set(last, vote);
                }
            } else if (distance < OUTLIER) {
                agreeing.add(vote);
            }
        }
        return agreeing;
    }

    private static double support(List<Vote> votes, double shiftX, double shiftY) {
        double support = 0;
        for (Vote vote : votes) {
            support += Math.max(0, 1 - vote.squaredDistance(shiftX, shiftY) / OUTLIER);
        }
        return support;
    }

    /** The estimate along one axis of the image, in pixels. */
    private static final class Axis {
        private double shift;
        private double uncertainty;
        private double products;
        private double weights;

        void update(
                double expected,
                List<Vote> votes,
                ToDoubleFunction<Vote> residual,
                ToDoubleFunction<Vote> variance,
                double rate) {
            double sum = 0;
            double squares = 0;
            double precision = 0;
            double squaredPrecisions = 0;
            for (Vote vote : votes) {
                double weight = 1 / variance.applyAsDouble(vote);
                double weighted = weight * residual.applyAsDouble(vote);
                sum += weighted;
                squares += weighted * weighted;
                precision += weight;
                squaredPrecisions += weight * weight;
            }
            // The square of a sum less the sum of squares leaves the products of different people's residuals.
            products += rate * (sum * sum - squares - products);
            weights += rate * (precision * precision - squaredPrecisions - weights);
            double common = 0;
            if (weights > 1e-12 && precision > 0) {
                common = Math.max(0, products / weights - LEAST_CORRELATION * votes.size() / precision);
            }
            uncertainty = common / (1 + common * precision);
            shift = expected + uncertainty * sum;
        }
    }
}
