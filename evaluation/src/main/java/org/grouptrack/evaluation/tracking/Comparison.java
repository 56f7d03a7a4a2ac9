package org.grouptrack.evaluation.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Entry;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Role;

/** A result laid over its truth: which boxes overlap in each frame, and how often each person and track appears. */
final class Comparison {
    /** The overlap from which MOTA and IDF1 count a box as found, less a rounding error. */
    static final double FOUND = 0.5 - 1e-12;

    private final List<List<Overlap>> frames = new ArrayList<>();
    private final Map<Long, Integer> personLengths = new HashMap<>();
    private final Map<Long, Integer> trackLengths = new HashMap<>();

    /** A person of the truth and a track of the result. */
    record Pair(long person, long track) {
        @Override
        public int hashCode() {
            // Both are small numbers, which the default would crowd into few buckets.
            return Long.hashCode(person * 1_000_003 + track);
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Pair that && person == that.person && track == that.track;
        }
    }

    /** A pair with a positive figure: their intersection over union in a frame, or a count of frames. */
    record Overlap(Pair pair, double value) {}

    Comparison(LabelledBoxes truth, LabelledBoxes result) {
        Set<Long> numbers = new TreeSet<>(truth.frameNumbers());
        numbers.addAll(result.frameNumbers());
        for (long number : numbers) {
            List<Entry> tracks = withoutDistracted(truth.in(number), result.in(number));
            List<Entry> people = truth.in(number).stream()
                    .filter(entry -> entry.role() == Role.SCORED)
                    .toList();
            people.forEach(person -> personLengths.merge(person.id(), 1, Integer::sum));
            tracks.forEach(track -> trackLengths.merge(track.id(), 1, Integer::sum));
            if (!people.isEmpty() && !tracks.isEmpty()) {
                frames.add(overlaps(people, tracks));
            }
        }
    }

    private static List<Overlap> overlaps(List<Entry> people, List<Entry> tracks) {
        List<Overlap> overlaps = new ArrayList<>();
        for (Entry person : people) {
            for (Entry track : tracks) {
                double overlap = person.box().overlap(track.box());
                if (overlap > 0) {
                    overlaps.add(new Overlap(new Pair(person.id(), track.id()), overlap));
                }
            }
        }
        return overlaps;
    }

    private static List<Entry> withoutDistracted(List<Entry> truth, List<Entry> tracks) {
        if (truth.stream().noneMatch(entry -> entry.role() == Role.DISTRACTOR)) {
            return tracks;
        }
        double[][] gain = new double[tracks.size()][truth.size()];
        for (int i = 0; i < gain.length; i++) {
            for (int j = 0; j < truth.size(); j++) {
                double overlap = tracks.get(i).box().overlap(truth.get(j).box());
                gain[i][j] = overlap >= FOUND ? overlap : 0;
            }
        }
        int[] covered = Hungarian.maximise(gain);
        List<Entry> kept = new ArrayList<>();
        for (int i = 0; i < covered.length; i++) {
            if (covered[i] == Hungarian.UNMATCHED || truth.get(covered[i]).role() != Role.DISTRACTOR) {
                kept.add(tracks.get(i));
            }
        }
        return kept;
    }

    /** The one-to-one choice among some pairs that has the greatest total gain. */
    static List<Overlap> best(List<Overlap> overlaps, ToDoubleFunction<Overlap> gainOf) {
        Map<Long, Integer> rows = new HashMap<>();
        Map<Long, Integer> columns = new HashMap<>();
        int[] row = new int[overlaps.size()];
        int[] column = new int[row.length];
        Arrays.setAll(row, i -> rows.computeIfAbsent(overlaps.get(i).pair().person(), id -> rows.size()));
        Arrays.setAll(
                column, i -> columns.computeIfAbsent(overlaps.get(i).pair().track(), id -> columns.size()));
        double[][] gain = new double[rows.size()][columns.size()];
        for (int i = 0; i < row.length; i++) {
            gain[row[i]][column[i]] = gainOf.applyAsDouble(overlaps.get(i));
        }
        int[] chosen = Hungarian.maximise(gain);
        List<Overlap> best = new ArrayList<>();
        for (int i = 0; i < row.length; i++) {
            if (chosen[row[i]] == column[i]) {
                best.add(overlaps.get(i));
            }
        }
        return best;
    }

    /** The frames in which both truth and result have a box, in order. */
    List<List<Overlap>> frames() {
        return frames;
    }

    /** The share of a pair's boxes that they have in common, given how many that is. */
    double jaccard(Pair pair, double shared) {
        return shared
                / (personLengths.getOrDefault(pair.person(), 0) + trackLengths.getOrDefault(pair.track(), 0) - shared);
    }

    long truthBoxes() {
        return personLengths.values().stream().mapToLong(length -> length).sum();
    }

    long resultBoxes() {
        return trackLengths.values().stream().mapToLong(length -> length).sum();
    }
}
