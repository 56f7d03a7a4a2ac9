package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.assignment.Hungarian;

/**
 * The links of greatest total gain in which no tracklet is followed twice or follows twice. Each set of competing links
 * goes to the Hungarian method alone; a set that the budget cannot pay for is matched greedily.
 */
public final class LinkAssignment {
    /** A step of the Hungarian method is far cheaper than a comparison of two people. */
    private static final int MATRIX_STEPS_PER_STEP = 20;

    private record Offer(Link link, double gain) {}

    private LinkAssignment() {}

    public static List<Link> best(List<Link> links, ToDoubleFunction<Link> gain, WorkBudget budget) {
        List<Offer> offers = new ArrayList<>();
        Components rivals = new Components();
        for (Link link : links) {
            Offer offer = new Offer(link, gain.applyAsDouble(link));
            if (offer.gain > 0) {
                offers.add(offer);
                rivals.join(2 * link.from().index(), 2 * link.to().index() + 1);
            }
        }
        List<Link> chosen = new ArrayList<>();
        for (List<Offer> competing :
                rivals.split(offers, offer -> 2 * offer.link.from().index())) {
            match(competing, budget, chosen);
        }
        return chosen;
    }

    private static void match(List<Offer> offers, WorkBudget budget, List<Link> chosen) {
        Map<BoxTracklet, Integer> rows = new LinkedHashMap<>();
        Map<BoxTracklet, Integer> columns = new LinkedHashMap<>();
        int[][] cells = new int[offers.size()][];
        for (int i = 0; i < cells.length; i++) {
            Link link = offers.get(i).link;
            cells[i] = new int[] {
                rows.computeIfAbsent(link.from(), key -> rows.size()),
                columns.computeIfAbsent(link.to(), key -> columns.size())
            };
        }
        long smaller = Math.min(rows.size(), columns.size());
        if (smaller == 1 || !budget.tryToSpend(smaller * rows.size() * columns.size() / MATRIX_STEPS_PER_STEP)) {
            matchGreedily(offers, chosen);
            return;
        }
        double[][] gains = new double[rows.size()][columns.size()];
        for (int i = 0; i < cells.length; i++) {
            gains[cells[i][0]][cells[i][1]] = offers.get(i).gain;
        }
        int[] columnOf = Hungarian.maximise(gains);
        for (int i = 0; i < cells.length; i++) {
            if (columnOf[cells[i][0]] == cells[i][1]) {
                chosen.add(offers.get(i).link);
            }
        }
    }

    private static void matchGreedily(List<Offer> offers, List<Link> chosen) {
        Set<BoxTracklet> followed = new HashSet<>();
        Set<BoxTracklet> following = new HashSet<>();
        offers.sort(Comparator.comparingDouble(Offer::gain).reversed());
        for (Offer offer : offers) {
            if (!followed.contains(offer.link.from()) && following.add(offer.link.to())) {
                followed.add(offer.link.from());
                chosen.add(offer.link);
            }
        }
    }
}
