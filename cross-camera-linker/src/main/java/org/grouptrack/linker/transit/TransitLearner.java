package org.grouptrack.linker.transit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.transit.TransitTimes.Sample;

/** Builds {@link TransitTimes} against the background of a site's traffic. */
public final class TransitLearner {
    /** Bounds the size of the model and the cost of a query, for each ordered pair of cameras. */
    static final int MOST_SAMPLES = 160;

    private static final int MOST_CROSSINGS = 400;
    private static final int MOST_TRIALS = 300;

    /** The way back takes as long as the way there, but may be used less. It doubles what a few labels teach. */
    private static final double RETURN_BELIEF = 0.5;

    /** Keeps one handover that resembles no other from deciding the kernel widths. */
    private static final double LEAST_LIFT = 0.2;

    /** A pause in the footage longer than this is not counted as time in which nobody came. */
    private static final double LONGEST_LULL_SECONDS = 120;

    private static final double[] REGION_SHARES = {0.6, 0.35, 0.2, 0.1};
    private static final double[] TIME_WIDTHS = {0.25, 0.15, 0.09, 0.05};
    private static final double[] PACE_EXPONENTS = {0, 0.5, 1};

    private final Map<String, List<Vec2>> exits;
    private final Map<String, List<Vec2>> entries;
    private final Map<String, Double> spreads = new TreeMap<>();
    private final double seconds;

    /** Takes every stay, handed over or not. */
    public TransitLearner(List<Stay> stays) {
        List<Crossing> exits = stays.stream().map(Crossing::exitOf).toList();
        List<Crossing> entries = stays.stream().map(Crossing::entryOf).toList();
        this.exits = pointsByCamera(exits.stream());
        this.entries = pointsByCamera(entries.stream());
        pointsByCamera(Stream.concat(exits.stream(), entries.stream()))
                .forEach((camera, points) -> spreads.put(camera, spread(points)));
        double[] times = Stream.concat(exits.stream(), entries.stream())
                .mapToDouble(Crossing::time)
                .sorted()
                .toArray();
        seconds = 1
                + IntStream.range(1, times.length)
                        .mapToDouble(i -> Math.min(LONGEST_LULL_SECONDS, times[i] - times[i - 1]))
                        .sum();
    }

    /** Learns with the kernel widths that best predict each handover from the others; ties go to the widest. */
    public TransitTimes learn(List<Transit> transits) {
        List<Transit> trials = evenly(transits, MOST_TRIALS);
        TransitTimes best = TransitTimes.NONE;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int region = 0; region < REGION_SHARES.length && !transits.isEmpty(); region++) {
            TransitTimes regions = learn(transits, REGION_SHARES[region], 1, 0);
            for (double width : TIME_WIDTHS) {
                for (double pace : PACE_EXPONENTS) {
                    TransitTimes times = new TransitTimes(regions.regionRadius(), width, pace, regions.routes());
                    double score = trials.stream()
                            .mapToDouble(trial -> trial.belief()
                                    * Math.log(LEAST_LIFT
                                            + times.lift(trial.exit(), trial.entry())
                                                    .orElse(0)))
                            .sum();
                    if (score > bestScore) {
                        best = times;
                        bestScore = score;
                    }
                }
            }
        }
        return best;
    }

    /**
     * Learns with given kernel widths.
     *
     * @param regionShare the radius of a region, as a share of the spread of its camera's crossings
     */
    public TransitTimes learn(List<Transit> transits, double regionShare, double timeWidth, double paceExponent) {
        Map<String, Double> radii = new TreeMap<>();
        spreads.forEach((camera, spread) -> radii.put(camera, regionShare * spread));
        Map<String, Map<String, List<Transit>>> byRoute = new TreeMap<>();
        for (Transit transit : transits) {
            for (Transit way : List.of(transit, wayBack(transit))) {
                byRoute.computeIfAbsent(way.exit().camera(), camera -> new TreeMap<>())
                        .computeIfAbsent(way.entry().camera(), camera -> new ArrayList<>())
                        .add(way);
            }
        }
        Map<String, Map<String, List<Sample>>> routes = new TreeMap<>();
        byRoute.forEach((from, onward) -> onward.forEach((to, ways) -> routes.computeIfAbsent(
                        from, camera -> new TreeMap<>())
                .put(to, resampled(ways).stream().map(way -> sample(way, radii)).toList())));
        return new TransitTimes(radii, timeWidth, paceExponent, routes);
    }

    private static Transit wayBack(Transit transit) {
        Crossing exit = transit.exit();
        Crossing entry = transit.entry();
        return new Transit(
                new Crossing(entry.camera(), exit.time(), entry.point(), entry.speed()),
                new Crossing(exit.camera(), entry.time(), exit.point(), exit.speed()),
                RETURN_BELIEF * transit.belief());
    }

    private Sample sample(Transit transit, Map<String, Double> radii) {
        Crossing exit = transit.exit();
        Crossing entry = transit.entry();
        double chance = near(exit, exits, radii) * near(entry, entries, radii) / seconds;
        return new Sample(
                exit.time(),
                exit.point(),
                entry.point(),
                transit.seconds(),
                TransitTimes.logSpeed(exit, entry),
                transit.belief(),
                chance);
    }

    /** The kernel-weighted number of crossings around one; at least one, as a way back may never have been walked. */
    private static double near(Crossing crossing, Map<String, List<Vec2>> all, Map<String, Double> radii) {
        List<Vec2> points = all.getOrDefault(crossing.camera(), List.of());
        double radius = radii.getOrDefault(crossing.camera(), 1.0);
        int stride = 1 + points.size() / MOST_CROSSINGS;
        double count = 0;
        for (int i = 0; i < points.size(); i += stride) {
            count += stride * Math.exp(-TransitTimes.squaredDistance(crossing.point(), points.get(i), radius) / 2);
        }
        return Math.max(1, count);
    }

    /** Systematic resampling in order of duration, which keeps the total belief and the shape of the durations. */
    private static List<Transit> resampled(List<Transit> transits) {
        if (transits.size() <= MOST_SAMPLES) {
            return transits;
        }
        double step = transits.stream().mapToDouble(Transit::belief).sum() / MOST_SAMPLES;
        List<Transit> kept = new ArrayList<>();
        double owed = step / 2;
        for (Transit transit : transits.stream()
                .sorted(Comparator.comparingDouble(Transit::seconds))
                .toList()) {
            owed += transit.belief();
            double shares = Math.floor(owed / step);
            if (shares > 0) {
                kept.add(new Transit(transit.exit(), transit.entry(), shares * step));
                owed -= shares * step;
            }
        }
        return kept;
    }

    private static <T> List<T> evenly(List<T> all, int most) {
        int count = Math.min(most, all.size());
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
    }

    private static Map<String, List<Vec2>> pointsByCamera(Stream<Crossing> crossings) {
        return crossings.collect(
                Collectors.groupingBy(Crossing::camera, Collectors.mapping(Crossing::point, Collectors.toList())));
    }

    /** The root mean square distance from the centroid; one unit when all points coincide. */
    private static double spread(List<Vec2> points) {
        Vec2 mean = points.stream().reduce(Vec2.ZERO, Vec2::plus).times(1.0 / points.size());
        double spread = Math.sqrt(points.stream()
                        .mapToDouble(point -> TransitTimes.squaredDistance(point, mean, 1))
                        .sum()
                / points.size());
        return spread > 1e-6 ? spread : 1;
    }
}
