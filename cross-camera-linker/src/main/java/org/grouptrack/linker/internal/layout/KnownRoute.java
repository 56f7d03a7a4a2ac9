package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.internal.layout.KnownCamera.WalkingTime;
import org.grouptrack.linker.transit.Transit;
import org.grouptrack.linker.transit.TransitTimes.Sample;
import org.grouptrack.v1.linker.RouteRecord;

/**
 * The route from one camera into another, as a turn found it.
 *
 * @param first when the first of its walks was made
 * @param middle when half of them had been
 * @param doubtedSince since when nobody has walked it; not a number while it is in use
 * @param radii the widths of the position kernel at both ends; empty, as are the samples, where linking does
 *     not need the route: on a shared ground, and where the model knows it
 */
record KnownRoute(
        List<WalkingTime> times,
        double first,
        double middle,
        double doubtedSince,
        List<Double> radii,
        List<Sample> samples) {
    private static final int SAMPLE_VALUES = 9;

    /** Two walking times are told apart when no walk lies between them and one is this many times the other. */
    private static final double MODE_RATIO = 1.4;

    /** Added to both before that, since even the shortest walk is timed no better than this. */
    private static final double TIMING_SECONDS = 3;

    /** A further walking time is shown when it has this share of the walks, and this many. */
    private static final double LEAST_MODE_SHARE = 0.1;

    private static final double LEAST_MODE_WALKS = 2;

    /** A route from walks, of which there is at least one. */
    static KnownRoute of(List<Transit> walks, List<Double> radii, List<Sample> samples) {
        double[] starts =
                walks.stream().mapToDouble(walk -> walk.entry().time()).sorted().toArray();
        return new KnownRoute(timesOf(walks), starts[0], starts[starts.length / 2], Double.NaN, radii, samples);
    }

    static KnownRoute of(RouteRecord record) {
        List<Sample> samples = new ArrayList<>();
        for (int at = 0; at < record.getSamplesCount(); at += SAMPLE_VALUES) {
            List<Double> values = record.getSamplesList().subList(at, at + SAMPLE_VALUES);
            samples.add(new Sample(
                    values.get(0),
                    new Vec2(values.get(1), values.get(2)),
                    new Vec2(values.get(3), values.get(4)),
                    values.get(5),
                    values.get(6),
                    values.get(7),
                    values.get(8)));
        }
        return new KnownRoute(
                IntStream.range(0, record.getSecondsCount())
                        .mapToObj(i -> new WalkingTime(record.getSeconds(i), record.getWalks(i)))
                        .toList(),
                record.getFirstSeconds(),
                record.getMiddleSeconds(),
                record.hasDoubtedSeconds() ? record.getDoubtedSeconds() : Double.NaN,
                List.copyOf(record.getRegionRadiiList()),
                samples);
    }

    /** The medians of the clusters of some walks' times, the commonest first. Stragglers count with the commonest. */
    static List<WalkingTime> modesOf(List<WalkingTime> walks) {
        List<WalkingTime> sorted = walks.stream()
                .sorted(Comparator.comparingDouble(WalkingTime::seconds))
                .toList();
        List<WalkingTime> modes = new ArrayList<>();
        for (int first = 0, end = 1; end <= sorted.size(); end++) {
            if (end == sorted.size() || padded(sorted.get(end)) > MODE_RATIO * padded(sorted.get(end - 1))) {
                modes.add(medianOf(sorted.subList(first, end)));
                first = end;
            }
        }
        modes.sort(Comparator.comparingDouble(mode -> -mode.walks()));
        double least = Math.max(LEAST_MODE_WALKS, LEAST_MODE_SHARE * totalOf(walks));
        modes.subList(1, modes.size()).removeIf(mode -> mode.walks() < least);
        double further = totalOf(modes.subList(1, modes.size()));
        modes.set(0, new WalkingTime(modes.get(0).seconds(), totalOf(walks) - further));
        return List.copyOf(modes);
    }

    /** Whether two sets of walks have clearly different usual times. */
    static boolean differ(List<Transit> some, List<Transit> others) {
        double ratio = padded(timesOf(some).get(0)) / padded(timesOf(others).get(0));
        return Math.max(ratio, 1 / ratio) > MODE_RATIO;
    }

    private static List<WalkingTime> timesOf(List<Transit> walks) {
        return modesOf(walks.stream()
                .map(walk -> new WalkingTime(walk.seconds(), walk.belief()))
                .toList());
    }

    double walks() {
        return totalOf(times);
    }

    boolean isDoubted() {
        return !Double.isNaN(doubtedSince);
    }

    KnownRoute doubtedSince(double time) {
        return new KnownRoute(times, first, middle, time, radii, samples);
    }

    KnownRoute withoutSamples() {
        return new KnownRoute(times, first, middle, doubtedSince, List.of(), List.of());
    }

    RouteRecord toMessage(String from) {
        RouteRecord.Builder record = RouteRecord.newBuilder()
                .setFromCamera(from)
                .setFirstSeconds(first)
                .setMiddleSeconds(middle)
                .addAllRegionRadii(radii);
        times.forEach(time -> record.addSeconds(time.seconds()).addWalks(time.walks()));
        if (isDoubted()) {
            record.setDoubtedSeconds(doubtedSince);
        }
        for (Sample walk : samples) {
            record.addAllSamples(List.of(
                    walk.at(),
                    walk.exit().x(),
                    walk.exit().y(),
                    walk.entry().x(),
                    walk.entry().y(),
                    walk.seconds(),
                    walk.logSpeed(),
                    walk.belief(),
                    walk.chance()));
        }
        return record.build();
    }

    private static double padded(WalkingTime walk) {
        return Math.max(0, walk.seconds()) + TIMING_SECONDS;
    }

    private static WalkingTime medianOf(List<WalkingTime> sorted) {
        double total = totalOf(sorted);
        int median = 0;
        for (double sum = sorted.get(0).walks();
                sum < total / 2;
                sum += sorted.get(median).walks()) {
            median++;
        }
        return new WalkingTime(sorted.get(median).seconds(), total);
    }

    private static double totalOf(List<WalkingTime> times) {
        return times.stream().mapToDouble(WalkingTime::walks).sum();
    }
}
