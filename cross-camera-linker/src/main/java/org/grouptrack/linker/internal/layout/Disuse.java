package org.grouptrack.linker.internal.layout;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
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
