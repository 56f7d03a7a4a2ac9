package org.grouptrack.linker.members;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.assignment.Hungarian;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.handover.Matching;
import org.grouptrack.linker.members.Candidate.Move;

/**
 * Social linking across cameras (Qin and Shelton 2016, section 4): tracks are linked one to one, and linked tracks
 * should be in the same group. The result is the term that their equation 19 adds to each link before the assignment.
 *
 * <p>They find groups by K-means and couple them to the links by Lagrange multipliers. Here each camera has already
 * grouped its people, so all that is open is which visit continues which. Given that, the links fall apart into one
 * small assignment per pair of visits, whose values make one assignment between visits, and no iteration is needed.
 * Two more departures: the constraint is a price and not a ban, since groups do split out of sight; and companions
 * count for more when they keep their {@link Formation}. The cost is quadratic in the candidates of one pair of visits.
 */
public final class SocialHandover {
    /** A link gains this with a companion's sure link beside it, and loses the other with none. */
    private static final double GAIN = 1;

    private static final double LOSS = 0.5;

    /** A companion's link counts from nothing to fully as its score rises between these. */
    private static final double DOUBTFUL = -2;

    private static final double SURE = 0;

    /** What keeping formation adds to a companion's score, and breaking it takes away. */
    private static final double FORMATION = 1;

    /** The price of a link between two visits that do not continue each other. */
    private static final double DESERTION = 0.5;

    private SocialHandover() {}

    /** What to add to the score of each candidate, in their order. It is 0 between people who are alone. */
    public static double[] support(List<Candidate> candidates) {
        Map<Move, List<Integer>> moves = new LinkedHashMap<>(2 * candidates.size());
        int visits = 0;
        for (int i = 0; i < candidates.size(); i++) {
            Move move = candidates.get(i).move();
            moves.computeIfAbsent(move, unseen -> new ArrayList<>(2)).add(i);
            visits = Math.max(visits, 1 + Math.max(move.from(), move.to()));
        }
        double[] support = new double[candidates.size()];
        List<Edge> betweenVisits = new ArrayList<>();
        moves.forEach((move, indices) -> {
            if (move.accompanied()) {
                indices.forEach(i -> support[i] = fromCompanions(candidates.get(i), indices, candidates));
            }
            betweenVisits.add(new Edge(move.from(), move.to(), value(indices, candidates, support)));
        });
        int[] continued = Matching.predecessors(visits, betweenVisits);
        moves.forEach((move, indices) -> {
            if (move.accompanied() && continued[move.to()] != move.from()) {
                indices.forEach(i -> support[i] -= DESERTION);
            }
        });
        return support;
    }

    private static double fromCompanions(Candidate own, List<Integer> sameMove, List<Candidate> candidates) {
        double best = own.move().proven() ? SURE : DOUBTFUL;
        for (int index : sameMove) {
            Candidate other = candidates.get(index);
            if (own.fitsWith(other)) {
                best = Math.max(
                        best, Math.min(SURE, other.edge().score()) + FORMATION * Formation.agreement(own, other));
            }
        }
        return (GAIN + LOSS) * (best - DOUBTFUL) / (SURE - DOUBTFUL) - LOSS;
    }

    /** The total score of the best assignment between the members of two visits. */
    private static double value(List<Integer> sameMove, List<Candidate> candidates, double[] support) {
        if (sameMove.size() == 1) {
            return candidates.get(sameMove.get(0)).edge().score() + support[sameMove.get(0)];
        }
        Map<Integer, Integer> rows = new HashMap<>();
        Map<Integer, Integer> columns = new HashMap<>();
        int[] row = new int[sameMove.size()];
        int[] column = new int[sameMove.size()];
        for (int i = 0; i < row.length; i++) {
            Edge edge = candidates.get(sameMove.get(i)).edge();
            row[i] = rows.computeIfAbsent(edge.earlier(), unseen -> rows.size());
            column[i] = columns.computeIfAbsent(edge.later(), unseen -> columns.size());
        }
        double[][] gain = new double[rows.size()][columns.size()];
        for (int i = 0; i < row.length; i++) {
            gain[row[i]][column[i]] = candidates.get(sameMove.get(i)).edge().score() + support[sameMove.get(i)];
        }
        int[] partner = Hungarian.maximise(gain);
        double total = 0;
        for (int i = 0; i < partner.length; i++) {
            total += partner[i] == Hungarian.UNMATCHED ? 0 : gain[i][partner[i]];
        }
        return total;
    }
}
