package org.grouptrack.agent.association;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;

/**
 * What each cue says about a track and a detection in this scene, and the order in which to ask them. The paper
 * multiplies Gaussian affinities. Here each cue gives evidence, the logarithm of a likelihood ratio of "same person" to
 * "someone else", with heavy tails: zero then means "no opinion", which is also what an absent cue gives, and one bad
 * box or one shadow cannot veto a match.
 */
final class Affinity {
    /** The degrees of freedom of Student's t, which stands in for the paper's Gaussians. */
    private static final double TAILS = 8;
    /** The logarithm of the area, in squared body heights, in which one unrelated detection is expected. */
    private static final double LOG_CLUTTER_AREA = 3.5;

    /** The chance that a hidden person has stopped. */
    private static final double STOPPED_SHARE = 0.03;
    /** The variance of where they stopped, as a share of the squared distance that they would have walked. */
    private static final double STOP_VARIANCE = 0.1;

    private static final double OVERLAP_WEIGHT = 4;
    private static final double NEUTRAL_OVERLAP = 0.3;
    /** The spread of log height among unrelated detections at one place in the image. */
    private static final double HEIGHT_SPREAD = 0.25;

    private static final double WIDTH_WEIGHT = 0.3;
    /** Colour and appearance repeat each other, so neither counts in full. */
    private static final double COLOUR_WEIGHT = 0.4;

    private static final double APPEARANCE_WEIGHT = 0.8;
    /** The bounds on what one learned cue may say, since its Gaussians are overconfident in their tails. */
    private static final double MOST_FOR = 4;

    private static final double MOST_AGAINST = 8;
    private static final double SOURCE_TRACK_EVIDENCE = 6;
    private static final double DEPTH_NOISE_METRES = 0.25;
    private static final double WALKING_METRES_PER_SECOND = 1.2;

    /** Keeps a new track from taking the detection of an established one. */
    private static final double TENTATIVE_COST = 4;

    private static final double LOST_COST = 1;
    private static final double LOST_COST_PER_SECOND = 0.5;
    /** A lost track is this much more wary of a weak detection than one that is in view. */
    private static final double LOST_WARINESS = 2;

    private final SceneNoise noise;
    private final Map<Cue, CueStatistics> statistics = new EnumMap<>(Cue.class);

    Affinity(SceneNoise noise) {
        this.noise = noise;
        for (Cue cue : Cue.values()) {
            statistics.put(cue, new CueStatistics());
        }
    }

    /** The evidence before any cue: from how sure the detector is, and how likely the track is to be seen. */
    double prior(Track track, Sighting seen) {
        double weakness = -Math.log(seen.confidence());
        double cost = track.isConfirmed() ? 0 : TENTATIVE_COST;
        return track.missedFrames() == 0
                ? -cost - weakness
                : -cost - LOST_WARINESS * weakness - LOST_COST - LOST_COST_PER_SECOND * track.unseenSeconds();
    }

    double evidence(Cue cue, Track track, Sighting seen) {
        double evidence = switch (cue) {
            case POSITION -> position(track, seen);
            case MOTION -> motion(track, seen);
            case SIZE -> size(track.filter(), seen);
            case COLOUR -> COLOUR_WEIGHT * learned(cue, track, seen);
            case APPEARANCE, DEPTH_APPEARANCE -> APPEARANCE_WEIGHT * learned(cue, track, seen);
            case DEPTH_POSITION -> inSpace(distance(cue, track, seen), track.unseenSeconds());
            case SOURCE_TRACK -> SOURCE_TRACK_EVIDENCE * (1 - 1.5 * distance(cue, track, seen));
        };
        return Double.isNaN(evidence) ? 0 : evidence;
    }

    private double position(Track track, Sighting seen) {
        Box box = track.box();
        // Overlap says little once the prediction is less certain than the box is wide.
        double sharpness = 1 / (1 + 4 * track.filter().varianceX(1, noise) / (box.width() * box.width()));
        return OVERLAP_WEIGHT * sharpness * (box.overlap(seen.box()) - NEUTRAL_OVERLAP);
    }

    /** A hidden person has mostly walked on, but may have stopped near where they were last seen. */
    private double motion(Track track, Sighting seen) {
        BoxFilter filter = track.filter();
        double density = density(filter, seen, Vec2.ZERO);
        if (track.missedFrames() > 0) {
            density = (1 - STOPPED_SHARE) * density + STOPPED_SHARE * density(filter, seen, filter.drift());
        }
        return LOG_CLUTTER_AREA + Math.log(density);
    }

    /** Per squared body height, about a point that falls short of the prediction and is the less certain for it. */
    private double density(BoxFilter filter, Sighting seen, Vec2 shortfall) {
        Box box = filter.box();
        double dx = seen.box().centreX() - box.centreX() + shortfall.x();
        double dy = seen.box().centreY() - box.centreY() + shortfall.y();
        double varianceX = filter.varianceX(seen.doubt(), noise) + STOP_VARIANCE * shortfall.x() * shortfall.x();
        double varianceY = filter.varianceY(seen.doubt(), noise) + STOP_VARIANCE * shortfall.y() * shortfall.y();
        double area = 2 * Math.PI * Math.sqrt(varianceX * varianceY) / (box.height() * box.height());
        return Math.pow(1 + (dx * dx / varianceX + dy * dy / varianceY) / TAILS, -(TAILS + 2) / 2) / area;
    }

    private double size(BoxFilter filter, Sighting seen) {
        double heightVariance = filter.varianceOfLogHeight(seen.doubt(), noise);
        return Math.max(0, Math.log(HEIGHT_SPREAD / Math.sqrt(heightVariance)))
                - surprise(seen.logHeight() - filter.logHeight(), heightVariance)
                - WIDTH_WEIGHT
                        * surprise(seen.logWidth() - filter.logWidth(), filter.varianceOfLogWidth(seen.doubt(), noise));
    }

    private static double surprise(double residual, double variance) {
        return (TAILS + 1) / 2 * Math.log1p(residual * residual / variance / TAILS);
    }

    private double learned(Cue cue, Track track, Sighting seen) {
        double staleness = track.missedFrames() == 0 ? 0 : 1 - Math.exp(-track.unseenSeconds());
        double evidence = of(cue).evidence(distance(cue, track, seen), staleness);
        return (1 - seen.crowding()) * Math.max(-MOST_AGAINST, Math.min(MOST_FOR, evidence));
    }

    private static double inSpace(double metres, double seconds) {
        double reach = DEPTH_NOISE_METRES + WALKING_METRES_PER_SECOND * seconds;
        return Math.max(0, -2 * Math.log(reach)) - surprise(metres, reach * reach);
    }

    /** The cue's own measure of how unlike the two are, from 0 up; NaN when either lacks the cue. */
    private static double distance(Cue cue, Track track, Sighting seen) {
        Box box = track.box();
        Detection detection = seen.detection();
        return switch (cue) {
            case POSITION -> 1 - box.overlap(seen.box());
            case MOTION ->
                // Beyond a body height, further is no more different.
                Math.min(
                        1,
                        Math.hypot(
                                        seen.box().centreX() - box.centreX(),
                                        seen.box().centreY() - box.centreY())
                                / box.height());
            case SIZE -> Math.abs(seen.logHeight() - track.filter().logHeight());
            case COLOUR -> track.looks().colourDistance(detection.appearance());
            case APPEARANCE -> track.looks().embeddingDistance(detection.appearance());
            case DEPTH_POSITION -> track.looks().metresTo(detection.depth());
            case DEPTH_APPEARANCE -> track.looks().depthDistance(detection.depth());
            case SOURCE_TRACK -> {
                String own = track.sourceTrack();
                if (own == null || detection.sourceTrack() == null) {
                    yield Double.NaN;
                }
                yield own.equals(detection.sourceTrack()) ? 0 : 1;
            }
        };
    }

    /** Learns from a track's own detection, and from another person's in the same frame. */
    void observe(Set<Cue> cues, Track track, Sighting own, Sighting other) {
        for (Cue cue : cues) {
            of(cue).observeSame(distance(cue, track, own));
            if (!other.equals(own)) {
                of(cue).observeDifferent(distance(cue, track, other));
            }
        }
    }

    /** The given cues, best first; those not yet measured come last, as declared. */
    List<CueQuality> ranking(Set<Cue> cues) {
        List<CueQuality> ranking = new ArrayList<>();
        for (Cue cue : cues) {
            CueStatistics measured = of(cue);
            ranking.add(
                    measured.isMeasured()
                            ? new CueQuality(cue, measured.reliability(), measured.discriminability())
                            : new CueQuality(cue, 0, 0));
        }
        ranking.sort(Comparator.comparingDouble(entry -> -entry.quality()));
        return ranking;
    }

    private CueStatistics of(Cue cue) {
        return Objects.requireNonNull(statistics.get(cue));
    }
}
