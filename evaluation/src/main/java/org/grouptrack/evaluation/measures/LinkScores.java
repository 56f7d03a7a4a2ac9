package org.grouptrack.evaluation.measures;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * How well found identities agree with true ones. MITRE alone rewards merging everything; read it beside IDF1.
 *
 * @param overall the MITRE score (Vilain et al. 1995)
 * @param within the same, with every identity cut by camera
 * @param across over pairs of observations from two different cameras
 * @param idf1 the share of observations that the best one-to-one match of identities keeps
 */
public record LinkScores(Figures overall, Figures within, Figures across, double idf1) {
    /** Two cameras in order of id; the same one twice for pairs within it. */
    public record CameraPair(String first, String second) {}

    /** Scores three lists that describe the same observations in the same order. */
    public static LinkScores of(List<?> truthLabels, List<?> resultLabels, List<String> cameras) {
        Partition truth = Partition.of(truthLabels);
        Partition result = Partition.of(resultLabels);
        Partition byCamera = Partition.of(cameras);
        Partition both = truth.cutBy(result);
        Partition truthCut = truth.cutBy(byCamera);
        Partition resultCut = result.cutBy(byCamera);
        Partition bothCut = both.cutBy(byCamera);
        return new LinkScores(
                mitre(both, result, truth),
                mitre(bothCut, resultCut, truthCut),
                Figures.ofCounts(
                        both.pairs() - bothCut.pairs(),
                        result.pairs() - resultCut.pairs(),
                        truth.pairs() - truthCut.pairs()),
                100.0 * IdentityMatch.keptItems(truth, result) / Math.max(1, truth.items()));
    }

    /** Scores labelled observations; one that the result lacks is an identity of its own. */
    public static LinkScores of(List<LinkLabel> truth, Map<String, String> identities) {
        return of(truth.stream().map(LinkLabel::identity).toList(), found(truth, identities), cameras(truth));
    }

    /** The F1 over pairs of observations, for each pair of cameras that shares an identity in truth or result. */
    public static SortedMap<CameraPair, Figures> byCameraPair(List<LinkLabel> truth, Map<String, String> identities) {
        List<String> cameras = cameras(truth);
        List<Object> found = found(truth, identities);
        Map<CameraPair, Long> inTruth = pairs(cameras, i -> truth.get(i).identity());
        Map<CameraPair, Long> inResult = pairs(cameras, found::get);
        Map<CameraPair, Long> agreed = pairs(cameras, i -> List.of(truth.get(i).identity(), found.get(i)));
        SortedMap<CameraPair, Figures> scores =
                new TreeMap<>(Comparator.comparing(CameraPair::first).thenComparing(CameraPair::second));
        for (Map<CameraPair, Long> side : List.of(inTruth, inResult)) {
            side.keySet()
                    .forEach(pair -> scores.put(
                            pair,
                            Figures.ofCounts(
                                    agreed.getOrDefault(pair, 0L),
                                    inResult.getOrDefault(pair, 0L),
                                    inTruth.getOrDefault(pair, 0L))));
        }
        return scores;
    }

    private static List<String> cameras(List<LinkLabel> truth) {
        return truth.stream().map(LinkLabel::camera).toList();
    }

    private static List<Object> found(List<LinkLabel> truth, Map<String, String> identities) {
        Map<String, Object> labels = Collections.unmodifiableMap(identities);
        return truth.stream()
                .map(label -> labels.getOrDefault(label.observation(), label))
                .toList();
    }

    private static Map<CameraPair, Long> pairs(List<String> cameras, IntFunction<Object> label) {
        Map<Object, SortedMap<String, Long>> counts = new HashMap<>();
        for (int i = 0; i < cameras.size(); i++) {
            counts.computeIfAbsent(label.apply(i), key -> new TreeMap<>()).merge(cameras.get(i), 1L, Long::sum);
        }
        Map<CameraPair, Long> pairs = new HashMap<>();
        for (SortedMap<String, Long> identity : counts.values()) {
            List<Map.Entry<String, Long>> seen = new ArrayList<>(identity.entrySet());
            for (int a = 0; a < seen.size(); a++) {
                for (int b = a; b < seen.size(); b++) {
                    long first = seen.get(a).getValue();
                    long count = a == b
                            ? first * (first - 1) / 2
                            : first * seen.get(b).getValue();
                    if (count > 0) {
                        pairs.merge(
                                new CameraPair(seen.get(a).getKey(), seen.get(b).getKey()), count, Long::sum);
                    }
                }
            }
        }
        return pairs;
    }

    /** A side that needs no links has all of them. */
    private static Figures mitre(Partition both, Partition result, Partition truth) {
        return Figures.ofShares(
                result.links() == 0 ? 1 : (double) both.links() / result.links(),
                truth.links() == 0 ? 1 : (double) both.links() / truth.links());
    }
}
