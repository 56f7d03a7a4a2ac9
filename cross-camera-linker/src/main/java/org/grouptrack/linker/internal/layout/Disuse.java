package org.grouptrack.linker.internal.layout;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.v1.linker.EndsRecord.Arrival;

/**
 * Tells when people stopped being followed between cameras that go on seeing people. It looks for the change point of a
 * Bernoulli sequence by maximum likelihood: each entry was or was not linked with confidence.
 */
final class Disuse {
    /** The log likelihood ratio that proves a change. Where a third of all entries came that way, 30 misses do. */
    private static final double LEAST_EVIDENCE = 10;

    /** Fewer links than this may have been chance themselves. */
    private static final int LEAST_LINKS = 10;

    /** Links by chance go on after a change, at no more than this share of the old rate. */
    private static final double MOST_REMAINING = 0.5;

    /** A class that lets out is no change. */
    private static final double LEAST_SECONDS = 120;

    /** A camera's oldest stays, of which this many are read, show where its people usually come and go. */
    private static final int USUAL_STAYS = 32;

    /** A place is usual when it is as near to one of their ends as this share of those are to another. */
    private static final double NEAR_QUANTILE = 0.9;

    private record Entry(double time, boolean linked) {}

    private Disuse() {}

    /** The time of a change between two cameras after a route's first walk, or not a number when there is none. */
    static double between(CameraTraffic one, CameraTraffic other, double firstWalk) {
        return since(
                Stream.concat(
                        entriesOf(one, stay -> stay.comesFrom(other.camera)),
                        entriesOf(other, stay -> stay.comesFrom(one.camera))),
                Math.max(firstWalk, Math.max(one.log.completeFrom(), other.log.completeFrom())));
    }

    /** The same for all routes into one camera together, which shows sooner that it has been moved. */
    static double into(CameraTraffic camera) {
        return since(entriesOf(camera, Ends::isFollowed), camera.validFrom());
    }

    /**
     * Since when a camera's people neither come nor go where they used to. That shows a move where links are too few to
     * miss, as in a crowd. A door that opens does not count, since its people still have their other end.
     */
    static double ofDoors(CameraTraffic camera) {
        List<Ends> stays = camera.log.latest(Integer.MAX_VALUE).stream()
                .filter(stay -> stay.start() >= camera.validFrom())
                .toList();
        if (stays.size() <= USUAL_STAYS + LEAST_LINKS) {
            return Double.NaN;
        }
        Vec2[] usual = stays.subList(0, USUAL_STAYS).stream()
                .flatMap(stay -> Stream.of(stay.entry(), stay.exit()))
                .toArray(Vec2[]::new);
        double[] spacings = IntStream.range(0, usual.length)
                .mapToDouble(i -> squareToNearest(usual, usual[i], i))
                .sorted()
                .toArray();
        double near = spacings[(int) (NEAR_QUANTILE * spacings.length)];
        return since(
                stays.stream()
                        .skip(USUAL_STAYS)
                        .map(stay -> new Entry(
                                stay.start(),
                                squareToNearest(usual, stay.entry(), -1) <= near
                                        || squareToNearest(usual, stay.exit(), -1) <= near)),
                camera.validFrom());
    }

    private static double squareToNearest(Vec2[] points, Vec2 point, int except) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < points.length; i++) {
            Vec2 way = points[i].minus(point);
            least = i == except ? least : Math.min(least, way.dot(way));
        }
        return least;
    }

    private static double since(Stream<Entry> all, double from) {
        List<Entry> entries = all.filter(entry -> entry.time() >= from)
                .sorted(Comparator.comparingDouble(Entry::time))
                // What came before the route was learned says nothing.
                .dropWhile(entry -> !entry.linked())
                .toList();
        int count = entries.size();
        int links = (int) entries.stream().filter(Entry::linked).count();
        double best = LEAST_EVIDENCE + logLikelihood(links, count);
        double since = Double.NaN;
        for (int split = 1, before = 0; split < count; split++) {
            before += entries.get(split - 1).linked() ? 1 : 0;
            if (entries.get(split - 1).linked()
                    && before >= LEAST_LINKS
                    && (double) (links - before) / (count - split) <= MOST_REMAINING * before / split
                    && entries.get(count - 1).time() - entries.get(split).time() >= LEAST_SECONDS) {
                double fit = logLikelihood(before, split) + logLikelihood(links - before, count - split);
                since = fit > best ? entries.get(split).time() : since;
                best = Math.max(best, fit);
            }
        }
        return since;
    }

    private static Stream<Entry> entriesOf(CameraTraffic own, Predicate<Ends> linked) {
        return own.log.latest(Integer.MAX_VALUE).stream()
                .filter(stay -> stay.arrival() != Arrival.ARRIVAL_UNSPECIFIED)
                .map(stay -> new Entry(stay.start(), linked.test(stay)));
    }

    private static double logLikelihood(int links, int count) {
        double share = (double) links / count;
        return links == 0 || links == count ? 0 : links * Math.log(share) + (count - links) * Math.log(1 - share);
    }
}
