package org.grouptrack.linker.members;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.handover.Matching;
import org.grouptrack.linker.members.Candidate.Move;
import org.junit.jupiter.api.Test;

class SocialHandoverTest {
    private static final Move TOGETHER = new Move(0, 1, true, false);

    private final List<Stay> tracks = new ArrayList<>();
    private final List<Candidate> candidates = new ArrayList<>();

    private int track(double start, double[] xs, double[] ys) {
        Trajectory path = Trajectory.of(new double[] {start, start + 4}, xs, ys);
        tracks.add(Stay.of(new Observation("o", "at-" + start, 1, path, Appearance.NONE, List.of())));
        return tracks.size() - 1;
    }

    /** Walks east out of the first camera, so far to the left. */
    private int leaves(double left) {
        return track(0, new double[] {0, 5}, new double[] {left, left});
    }

    /** Walks north into the second camera, so far to the left. */
    private int arrives(double left) {
        return track(30, new double[] {-left, -left}, new double[] {0, 5});
    }

    private void offer(int exit, int entry, double score, Move move) {
        candidates.add(new Candidate(new Edge(exit, entry, score), tracks.get(exit), tracks.get(entry), move));
    }

    private int[] predecessors() {
        double[] support = SocialHandover.support(candidates);
        return Matching.predecessors(
                tracks.size(),
                IntStream.range(0, support.length)
                        .mapToObj(i -> {
                            Edge edge = candidates.get(i).edge();
                            return new Edge(edge.earlier(), edge.later(), edge.score() + support[i]);
                        })
                        .toList());
    }

    @Test
    void aSureCompanionCarriesADoubtfulOne() {
        offer(leaves(0), arrives(0), 2, TOGETHER);
        offer(leaves(1), arrives(1), -0.6, TOGETHER);
        assertThat(predecessors()).containsExactly(-1, 0, -1, 2);
    }

    @Test
    void lookAlikesKeepTheirSidesRoundACorner() {
        int[] exits = {leaves(0), leaves(0.8)};
        int[] entries = {arrives(0), arrives(0.8)};
        for (int i = 0; i < 2; i++) {
            offer(exits[i], entries[i], 1, TOGETHER);
            offer(exits[i], entries[1 - i], 1.3, TOGETHER);
        }
        assertThat(predecessors()).containsExactly(-1, -1, 0, 1);
    }

    @Test
    void aStrangerMustFitFarBetterToTakeAMembersPlace() {
        offer(leaves(0), arrives(0), 1, TOGETHER);
        int exit = leaves(1);
        offer(exit, arrives(1), 0.5, TOGETHER);
        int stranger = arrives(7);
        offer(exit, stranger, 2, new Move(0, 2, true, false));
        assertThat(predecessors()[stranger]).isEqualTo(Matching.NONE);
        candidates.remove(2);
        offer(exit, stranger, 5, new Move(0, 2, true, false));
        assertThat(predecessors()[stranger]).isEqualTo(exit);
    }

    @Test
    void aGroupOfThirtyCrossesInOrder() {
        for (int i = 0; i < 30; i++) {
            leaves(0.7 * i);
        }
        for (int i = 0; i < 30; i++) {
            int entry = arrives(0.7 * i);
            for (int exit = Math.max(0, i - 2); exit < Math.min(30, i + 3); exit++) {
                offer(exit, entry, exit == i ? 0.2 : -0.2, TOGETHER);
            }
        }
        assertThat(predecessors()).endsWith(IntStream.range(0, 30).toArray());
    }

    @Test
    void lonePeopleAndEmptyWindowsAreLeftAlone() {
        assertThat(SocialHandover.support(candidates)).isEmpty();
        offer(leaves(0), arrives(0), -0.1, new Move(0, 1, false, false));
        assertThat(SocialHandover.support(candidates)).containsExactly(0);
    }
}
