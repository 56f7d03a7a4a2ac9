package org.grouptrack.linker.transit;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import org.grouptrack.core.domain.Vec2;

/**
 * A Parzen-window estimate, for each ordered pair of cameras, of where people leave, where they arrive and how long
 * they take (Javed et al. 2008, as used by Qin and Shelton 2016, section 6.3). A query costs one pass over the pair's
 * samples, of which there are at most {@value TransitLearner#MOST_SAMPLES}.
 *
 * <p>It departs from the source in giving a <em>lift</em>, the density of handovers over the density of chance
 * coincidences between the same two regions, so that busy and quiet doors compare. Speed is not a kernel dimension but
 * rescales each sample's duration, which needs far fewer samples.
 *
 * @param regionRadius the width of the position kernel for each known camera, in that camera's coordinates
 * @param timeWidth the width of the time kernel, as a share of the duration
 * @param paceExponent how far a faster walker is expected sooner: 0 not at all, 1 in proportion
 * @param routes the samples by the camera left, then by the camera entered
 */
public record TransitTimes(
        Map<String, Double> regionRadius,
        double timeWidth,
        double paceExponent,
        Map<String, Map<String, List<Sample>>> routes) {

    /** Knows no camera, so the cue is absent everywhere. */
    public static final TransitTimes NONE = new TransitTimes(Map.of(), 0.2, 0, Map.of());

    /** Added to a duration before taking its share, since even the shortest walk is timed no better than this. */
    private static final double TIMING_SECONDS = 3;

    /** A speed further than this factor from a sample's says that somebody stood, not how fast they walk. */
    private static final double MOST_LOG_PACE = Math.log(1.5);

    /** Squared kernel distances beyond this add nothing that matters. */
    private static final double KERNEL_REACH = 25;

    /**
     * One remembered handover.
     *
     * @param at when it began, which lets a query leave out the handover that it is itself about
     * @param logSpeed the mean logarithm of the speeds at both ends
     * @param belief how many handovers it stands for
     * @param chance the chance coincidences between its two regions, per second of duration
     */
    public record Sample(
            double at, Vec2 exit, Vec2 entry, double seconds, double logSpeed, double belief, double chance) {
        public Sample {
            if (!(belief >= 0 && chance > 0)) {
                throw new IllegalArgumentException("a transit has belief " + belief + " and chance " + chance);
            }
        }
    }

    public TransitTimes {
        if (!(timeWidth > 0) || regionRadius.values().stream().anyMatch(radius -> radius == null || !(radius > 0))) {
            throw new IllegalArgumentException("the kernel widths of the transit times must be positive");
        }
    }

    /**
     * How many times likelier this exit and entry are for the same people than for strangers: 0 between cameras that
     * nobody was seen to walk between, and absent when either camera is unknown. A remembered handover that shares a
     * crossing with the query is left out, so weights trained on the same handovers are not misled.
     */
    public OptionalDouble lift(Crossing exit, Crossing entry) {
        Double exitRadius = regionRadius.get(exit.camera());
        Double entryRadius = regionRadius.get(entry.camera());
        if (exitRadius == null || entryRadius == null) {
            return OptionalDouble.empty();
        }
        List<Sample> samples = samples(exit.camera(), entry.camera());
        double seconds = entry.time() - exit.time();
        double logSpeed = samples.isEmpty() ? 0 : logSpeed(exit, entry);
        double lift = 0;
        for (Sample sample : samples) {
            double away = squaredDistance(exit.point(), sample.exit(), exitRadius)
                    + squaredDistance(entry.point(), sample.entry(), entryRadius);
            if (away > KERNEL_REACH
                    || same(sample.at(), exit.time())
                    || same(sample.at() + sample.seconds(), entry.time())) {
                continue;
            }
            double pace = Math.max(-MOST_LOG_PACE, Math.min(MOST_LOG_PACE, sample.logSpeed() - logSpeed));
            double expected = sample.seconds() * Math.exp(paceExponent * pace);
            double width = timeWidth * (Math.abs(expected) + TIMING_SECONDS);
            double late = (seconds - expected) / width;
            // Student's t with 3 degrees of freedom: people stop on the way, which a Gaussian's tail would rule out.
            double root = 1 / (1 + late * late / 3);
            double density = 2 / (Math.PI * Math.sqrt(3)) * root * root / width;
            lift += sample.belief() / sample.chance() * Math.exp(-away / 2) * density;
        }
        return OptionalDouble.of(lift);
    }

    /** The remembered handovers from one camera to another; none when they are not known to adjoin. */
    public List<Sample> samples(String from, String to) {
        return routes.getOrDefault(from, Map.of()).getOrDefault(to, List.of());
    }

    /** The cameras from which people are known to walk to this one. */
    public Set<String> camerasBefore(String camera) {
        // Every route is learned in both directions.
        return Collections.unmodifiableSet(routes.getOrDefault(camera, Map.of()).keySet());
    }

    /** These times, and another's between the cameras that these know no route for. The kernels stay, if any were learned. */
    public TransitTimes orElse(TransitTimes other) {
        if (routes.isEmpty() || other.routes.isEmpty()) {
            return other.routes.isEmpty() ? this : other;
        }
        Map<String, Double> radii = new TreeMap<>(other.regionRadius);
        radii.putAll(regionRadius);
        Map<String, Map<String, List<Sample>>> all = new TreeMap<>();
        for (TransitTimes times : List.of(other, this)) {
            times.routes.forEach((from, onward) ->
                    onward.forEach((to, samples) -> all.computeIfAbsent(from, camera -> new TreeMap<>())
                            .merge(to, samples, (theirs, own) -> own.isEmpty() ? theirs : own)));
        }
        return new TransitTimes(radii, timeWidth, paceExponent, all);
    }

    /** The longest remembered walk; 0 when there is none. */
    public double longestSeconds() {
        return routes.values().stream()
                .flatMap(onward -> onward.values().stream())
                .flatMap(List::stream)
                .mapToDouble(Sample::seconds)
                .max()
                .orElse(0);
    }

    static double logSpeed(Crossing exit, Crossing entry) {
        return Math.log((exit.speed() + 0.01) * (entry.speed() + 0.01)) / 2;
    }

    static double squaredDistance(Vec2 first, Vec2 second, double radius) {
        double dx = (first.x() - second.x()) / radius;
        double dy = (first.y() - second.y()) / radius;
        return dx * dx + dy * dy;
    }

    private static boolean same(double time, double other) {
        return Math.abs(time - other) < 1e-3;
    }
}
