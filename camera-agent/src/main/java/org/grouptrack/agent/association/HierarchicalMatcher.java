package org.grouptrack.agent.association;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.assignment.Hungarian;

/**
 * Algorithm 1 of Liu and others (2016): cues are added one at a time, each to the pairs that are still ambiguous. A
 * pair is settled once its evidence passes one threshold and leads every rival of its track and of its detection by
 * another. Each level is linear in the open pairs.
 *
 * <p>It departs from the paper twice. A pair below the first threshold stays open, because a later cue may speak for
 * it; and a lost track waits for every cue, so that colour can recognise or refuse a person who was hidden. And what is
 * open after the last level goes to the Hungarian method, one connected component at a time, not to the nearest
 * neighbour.
 */
final class HierarchicalMatcher {
    /** The first threshold: odds of about 150 to 1 that the two are the same person. */
    private static final double RELIABLE = 5;
    /** The second threshold: the lead over the best rival. */
    private static final double MARGIN = 5;

    private final int tracks;
    private final int[] partner;
    private final boolean[] taken;
    private int assigned;

    HierarchicalMatcher(int tracks, int sightings) {
        this.tracks = tracks;
        partner = new int[tracks];
        Arrays.fill(partner, Hungarian.UNMATCHED);
        taken = new boolean[sightings];
    }

    /** For each track, its detection or {@link Hungarian#UNMATCHED}. The levels are the cues, best first. */
    int[] match(List<Candidate> candidates, List<ToDoubleFunction<Candidate>> levels) {
        List<Candidate> open = new ArrayList<>(candidates);
        for (int k = 0; k < levels.size(); k++) {
            for (Candidate pair : open) {
                pair.evidence += levels.get(k).applyAsDouble(pair);
            }
            settleReliable(open, k == levels.size() - 1);
            open.removeIf(pair -> partner[pair.track] != Hungarian.UNMATCHED || taken[pair.sighting]);
        }
        open.removeIf(pair -> !(pair.evidence > 0));
        components(open).forEach(this::assign);
        return partner;
    }

    /** How many matches stayed ambiguous through every level, and were left to the Hungarian method. */
    int assigned() {
        return assigned;
    }

    private void settleReliable(List<Candidate> open, boolean lastLevel) {
        double[] best = new double[tracks + taken.length];
        double[] second = new double[best.length];
        Arrays.fill(best, Double.NEGATIVE_INFINITY);
        Arrays.fill(second, Double.NEGATIVE_INFINITY);
        for (Candidate pair : open) {
            rank(pair.evidence, pair.track, best, second);
            rank(pair.evidence, tracks + pair.sighting, best, second);
        }
        for (Candidate pair : open) {
            // Only the best pair of a row or column can lead its second best.
            double rival = Math.max(second[pair.track], second[tracks + pair.sighting]);
            if ((lastLevel || !pair.needsAllCues) && pair.evidence >= RELIABLE && pair.evidence - rival > MARGIN) {
                partner[pair.track] = pair.sighting;
                taken[pair.sighting] = true;
            }
        }
    }

    private static void rank(double evidence, int node, double[] best, double[] second) {
        second[node] = Math.max(second[node], Math.min(best[node], evidence));
        best[node] = Math.max(best[node], evidence);
    }

    private Iterable<List<Candidate>> components(List<Candidate> open) {
        int[] parent = new int[tracks + taken.length];
        Arrays.setAll(parent, node -> node);
        for (Candidate pair : open) {
            int joined = root(parent, tracks + pair.sighting);
            parent[root(parent, pair.track)] = joined;
        }
        Map<Integer, List<Candidate>> components = new LinkedHashMap<>();
        for (Candidate pair : open) {
            components
                    .computeIfAbsent(root(parent, pair.track), root -> new ArrayList<>())
                    .add(pair);
        }
        return components.values();
    }

    private static int root(int[] parent, int start) {
        int node = start;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    private void assign(List<Candidate> component) {
        Map<Integer, Integer> rows = new HashMap<>();
        Map<Integer, Integer> columns = new HashMap<>();
        int[] row = new int[component.size()];
        int[] column = new int[component.size()];
        for (int i = 0; i < row.length; i++) {
            row[i] = rows.computeIfAbsent(component.get(i).track, key -> rows.size());
            column[i] = columns.computeIfAbsent(component.get(i).sighting, key -> columns.size());
        }
        double[][] gain = new double[rows.size()][columns.size()];
        for (int i = 0; i < row.length; i++) {
            gain[row[i]][column[i]] = component.get(i).evidence;
        }
        int[] chosen = Hungarian.maximise(gain);
        for (int i = 0; i < row.length; i++) {
            if (chosen[row[i]] == column[i]) {
                partner[component.get(i).track] = component.get(i).sighting;
                assigned++;
            }
        }
    }
}
