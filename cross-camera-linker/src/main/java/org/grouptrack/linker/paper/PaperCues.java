package org.grouptrack.linker.paper;

import java.util.List;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.appearance.DescriptorKernel;
import org.grouptrack.linker.appearance.Histograms;
import org.grouptrack.linker.appearance.SiftMatch;

/**
 * The four distances of equations 14 to 17, each as the pair [1 - d, d] of equation 3; an absent cue is [0, 0].
 *
 * <p>The printed discount exp(-frames) is zero for any real gap, so the discounts and the cap on the position error are
 * those of the authors' release, in seconds. The paper does not cover observations that overlap in time; here both
 * motion distances are then 1.
 */
final class PaperCues {
    static final List<String> NAMES = List.of("hsv", "sift", "position", "time");
    static final int LENGTH = 2 * NAMES.size();

    private static final double FRAME_SECONDS = 1.0 / 30;
    private static final double VELOCITY_SECONDS = 10 * FRAME_SECONDS;
    private static final double POSITION_DECAY_SECONDS = 200 * FRAME_SECONDS;
    private static final double TIME_DECAY_SECONDS = 2000 * FRAME_SECONDS;
    private static final double LARGEST_ERROR_METRES = 10;

    private final GroundMode ground;
    private final DescriptorKernel kernel = DescriptorKernel.fastest();

    PaperCues(GroundMode ground) {
        this.ground = ground;
    }

    /** The features of two observations, of which the first starts no later than the second. */
    double[] features(Observation earlier, Observation later) {
        double[] features = new double[LENGTH];
        if (earlier.appearance().hasHsv() && later.appearance().hasHsv()) {
            put(
                    features,
                    0,
                    Histograms.intersectionDistance(
                            earlier.appearance().hsv(), later.appearance().hsv()),
                    1);
        }
        SiftMatch.of(earlier.appearance().sift(), later.appearance().sift(), kernel)
                .ifPresent(match -> put(features, 1, match.distance(), 1));
        if (ground == GroundMode.SHARED || earlier.camera().equals(later.camera())) {
            putMotion(features, earlier.path(), later.path());
        }
        return features;
    }

    private static void putMotion(double[] features, Trajectory earlier, Trajectory later) {
        double gap = later.start() - earlier.end();
        if (gap < 0) {
            put(features, 2, 1, 1);
            put(features, 3, 1, 1);
            return;
        }
        gap = Math.max(gap, FRAME_SECONDS);
        Vec2 out = earlier.velocity(earlier.end() - VELOCITY_SECONDS, earlier.end());
        Vec2 in = later.velocity(later.start(), later.start() + VELOCITY_SECONDS);
        Vec2 way = later.first().minus(earlier.last());
        double error = Math.min(way.distanceTo(out.times(gap)), way.distanceTo(in.times(gap)));
        put(features, 2, error / LARGEST_ERROR_METRES, Math.exp(-gap / POSITION_DECAY_SECONDS));
        double speed = (out.length() + in.length()) / 2;
        double mistiming = speed > 0 ? Math.abs(gap - way.length() / speed) / gap : 1;
        put(features, 3, mistiming, Math.exp(-gap / TIME_DECAY_SECONDS));
    }

    private static void put(double[] features, int cue, double distance, double discount) {
        double clipped = distance < 1 ? distance : 1;
        features[2 * cue] = discount * (1 - clipped);
        features[2 * cue + 1] = discount * clipped;
    }
}
