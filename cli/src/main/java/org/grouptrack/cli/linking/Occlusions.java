package org.grouptrack.cli.linking;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.simulation.Sighting;
import org.jspecify.annotations.Nullable;

/**
 * Breaks simulated visits as a pillar, a crowd or a failing detector would: now and then a whole group goes unseen
 * for one to three windows, and comes back in another light, some of its people under new track ids. The built-in model learns from these how
 * to mend a break within one camera.
 */
final class Occlusions {
    private static final double CHANCE_PER_WINDOW = 0.06;
    private static final int MAX_WINDOWS = 3;

    /** A tracker carries most people through an occlusion. */
    private static final double NEW_TRACK_SHARE = 0.3;

    /** The most by which a change of light scatters the logarithms of a histogram's bins. */
    private static final double MAX_COLOUR_SCATTER = 0.6;

    private record Seen(String camera, String name) {}

    private final SplittableRandom random;
    private final Map<Seen, Integer> windowsLeft = new HashMap<>();
    private final Map<Seen, double[]> lights = new HashMap<>();
    private final Map<Seen, Integer> breaks = new HashMap<>();

    Occlusions(long seed) {
        random = new SplittableRandom(seed);
    }

    /** What is seen of the next sighting, in order of time. */
    Optional<Sighting> filter(Sighting sighting) {
        Observation whole = sighting.observation();
        Seen group = new Seen(whole.camera(), sighting.group());
        int left = windowsLeft.getOrDefault(group, 0);
        if (left == 0 && random.nextDouble() < CHANCE_PER_WINDOW) {
            left = 1 + random.nextInt(MAX_WINDOWS);
            lights.put(group, gains(random.nextDouble(MAX_COLOUR_SCATTER), random));
            whole.members().stream()
                    .filter(member -> random.nextDouble() < NEW_TRACK_SHARE)
                    .forEach(member -> breaks.merge(new Seen(whole.camera(), member.track()), 1, Integer::sum));
        }
        if (left > 0) {
            windowsLeft.put(group, left - 1);
            return Optional.empty();
        }
        List<Tracklet> members = whole.members().stream()
                .map(member -> new Tracklet(
                        member.camera(),
                        member.track() + "-" + breaks.getOrDefault(new Seen(whole.camera(), member.track()), 0),
                        member.path(),
                        lit(member.appearance(), lights.get(group)),
                        member.inferred(),
                        member.headDegrees()))
                .toList();
        return Optional.of(new Sighting(
                new Observation(
                        whole.id(),
                        whole.camera(),
                        whole.size(),
                        whole.path(),
                        lit(whole.appearance(), lights.get(group)),
                        members),
                sighting.group(),
                sighting.people()));
    }

    /** A factor for each bin of a histogram, whose logarithms scatter by so much. */
    static double[] gains(double scatter, SplittableRandom random) {
        double[] gains = new double[Appearance.HSV_BINS];
        Arrays.setAll(gains, bin -> Math.exp(scatter * random.nextGaussian()));
        return gains;
    }

    /** An appearance in another light. */
    static Appearance lit(Appearance appearance, double @Nullable [] gains) {
        if (gains == null) {
            return appearance;
        }
        float[] hsv = appearance.hsv().clone();
        double sum = 0;
        for (int bin = 0; bin < hsv.length; bin++) {
            sum += hsv[bin] * gains[bin];
        }
        for (int bin = 0; bin < hsv.length; bin++) {
            hsv[bin] = (float) (hsv[bin] * gains[bin] / sum);
        }
        return new Appearance(hsv, appearance.sift(), appearance.embeddings());
    }
}
