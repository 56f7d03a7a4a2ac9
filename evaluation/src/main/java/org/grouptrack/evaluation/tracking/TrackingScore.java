package org.grouptrack.evaluation.tracking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.grouptrack.evaluation.tracking.Comparison.Overlap;
import org.grouptrack.evaluation.tracking.Comparison.Pair;

/**
 * HOTA (Luiten and others 2021), MOTA with its identity switches (Bernardin and Stiefelhagen 2008) and IDF1 (Ristani
 * and others 2016), in percent. Sequences are combined by adding their counts, so a long one weighs more.
 */
public final class TrackingScore {
    /** The score of no sequence, to which others are added. */
    public static final TrackingScore EMPTY = new TrackingScore();

    /** HOTA is the mean over the overlap thresholds 0.05, 0.10 and so on to 0.95. */
    private static final int THRESHOLDS = 19;

    private final long[] hits = new long[THRESHOLDS];
    private final double[] association = new double[THRESHOLDS];
    private long truthBoxes;
    private long resultBoxes;
    private long matches;
    private long switches;
    private long identityMatches;

    private TrackingScore() {}

    public static TrackingScore of(LabelledBoxes truth, LabelledBoxes result) {
        Comparison comparison = new Comparison(truth, result);
        TrackingScore score = new TrackingScore();
        score.truthBoxes = comparison.truthBoxes();
        score.resultBoxes = comparison.resultBoxes();
        score.countMatches(comparison);
        score.countHits(comparison);
        return score;
    }

    public TrackingScore plus(TrackingScore other) {
        TrackingScore sum = new TrackingScore();
        for (int k = 0; k < THRESHOLDS; k++) {
            sum.hits[k] = hits[k] + other.hits[k];
            sum.association[k] = association[k] + other.association[k];
        }
        sum.truthBoxes = truthBoxes + other.truthBoxes;
        sum.resultBoxes = resultBoxes + other.resultBoxes;
        sum.matches = matches + other.matches;
        sum.switches = switches + other.switches;
        sum.identityMatches = identityMatches + other.identityMatches;
        return sum;
    }

    private void countMatches(Comparison comparison) {
        Map<Pair, Double> together = new HashMap<>();
        Map<Long, Long> lastTrack = new HashMap<>();
        Set<Pair> previous = new HashSet<>();
        for (List<Overlap> frame : comparison.frames()) {
            List<Overlap> found = frame.stream()
                    .filter(one -> one.value() >= Comparison.FOUND)
                    .toList();
            found.forEach(one -> together.merge(one.pair(), 1.0, Double::sum));
            // A match of the previous frame stands while it can, whatever else overlaps more.
            List<Overlap> matched =
                    Comparison.best(found, one -> one.value() + (previous.contains(one.pair()) ? 1000 : 0));
            previous.clear();
            for (Overlap match : matched) {
                previous.add(match.pair());
                Long last = lastTrack.put(match.pair().person(), match.pair().track());
                switches += last != null && last != match.pair().track() ? 1 : 0;
            }
            matches += matched.size();
        }
        List<Overlap> counts = new ArrayList<>();
        together.forEach((pair, frames) -> counts.add(new Overlap(pair, frames)));
        identityMatches = Math.round(Comparison.best(counts, Overlap::value).stream()
                .mapToDouble(Overlap::value)
                .sum());
    }

    private void countHits(Comparison comparison) {
        Map<Pair, Double> alignment = alignment(comparison);
        Map<Pair, int[]> pairHits = new HashMap<>();
        for (List<Overlap> frame : comparison.frames()) {
            for (Overlap match : Comparison.best(frame, one -> one.value() * alignment.getOrDefault(one.pair(), 0.0))) {
                int[] counts = pairHits.computeIfAbsent(match.pair(), pair -> new int[THRESHOLDS]);
                for (int k = 0; k < THRESHOLDS && match.value() >= 0.05 * (k + 1) - 1e-12; k++) {
                    counts[k]++;
                }
            }
        }
        pairHits.forEach((pair, counts) -> {
            for (int k = 0; k < THRESHOLDS; k++) {
                hits[k] += counts[k];
                association[k] += counts[k] * comparison.jaccard(pair, counts[k]);
            }
        });
    }

    /** How well each person and track agree over the whole sequence, before any box is matched. */
    private static Map<Pair, Double> alignment(Comparison comparison) {
        Map<Pair, Double> shared = new HashMap<>();
        for (List<Overlap> frame : comparison.frames()) {
            Map<Long, Double> ofPerson = new HashMap<>();
            Map<Long, Double> ofTrack = new HashMap<>();
            for (Overlap one : frame) {
                ofPerson.merge(one.pair().person(), one.value(), Double::sum);
                ofTrack.merge(one.pair().track(), one.value(), Double::sum);
            }
            for (Overlap one : frame) {
                double rivals = ofPerson.getOrDefault(one.pair().person(), 0.0)
                        + ofTrack.getOrDefault(one.pair().track(), 0.0);
                shared.merge(one.pair(), one.value() / (rivals - one.value()), Double::sum);
            }
        }
        shared.replaceAll(comparison::jaccard);
        return shared;
    }

    public double hota() {
        return meanOverThresholds(k -> Math.sqrt(share(association[k], truthBoxes + resultBoxes - hits[k])));
    }

    /** The part of HOTA that measures finding people (DetA). */
    public double detectionAccuracy() {
        return meanOverThresholds(k -> share((double) hits[k], truthBoxes + resultBoxes - hits[k]));
    }

    /** The part of HOTA that measures keeping their ids (AssA). */
    public double associationAccuracy() {
        return meanOverThresholds(k -> share(association[k], hits[k]));
    }

    public double mota() {
        return 100 * share((double) (2 * matches - resultBoxes - switches), truthBoxes);
    }

    public double idf1() {
        return 100 * share(2.0 * identityMatches, truthBoxes + resultBoxes);
    }

    public long switches() {
        return switches;
    }

    private static double meanOverThresholds(IntToDoubleFunction atThreshold) {
        return 100 * IntStream.range(0, THRESHOLDS).mapToDouble(atThreshold).sum() / THRESHOLDS;
    }

    private static double share(double part, long whole) {
        return whole == 0 ? 0 : part / whole;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT, "HOTA %.1f, MOTA %.1f, IDF1 %.1f, %d switches", hota(), mota(), idf1(), switches);
    }
}
