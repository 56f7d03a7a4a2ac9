package org.grouptrack.evaluation.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.evaluation.measures.Figures;
import org.grouptrack.evaluation.measures.TrackLabel;
import org.grouptrack.linker.identity.MemberSpan;
import org.grouptrack.linker.identity.Visit;
import org.junit.jupiter.api.Test;

class MemberScoresTest {
    private final List<Tracklet> tracks = new ArrayList<>();
    private final List<TrackLabel> truth = new ArrayList<>();
    private final List<Visit> visits = new ArrayList<>();

    private void crosses(String person, String group, String claimedBefore) {
        seen("west", 0, person, group, "");
        seen("east", 10, person, group, claimedBefore);
    }

    private void seen(String camera, double time, String person, String group, String previous) {
        String track = camera + "-" + person;
        Trajectory path = Trajectory.of(new double[] {time}, new double[1], new double[1]);
        tracks.add(Tracklet.of(camera, track, path));
        truth.add(new TrackLabel(camera, track, person, group));
        MemberSpan span = new MemberSpan(track, time, time + 1, false, OptionalDouble.empty(), previous);
        visits.add(new Visit(track, group, camera, false, 1, List.of(), List.of(span), path, Optional.empty()));
    }

    @Test
    void aSwapCostsPrecisionAndRecallAndASilenceOnlyRecall() {
        crosses("ann", "pair", "west-bob");
        crosses("bob", "pair", "west-ann");
        crosses("cy", "cy", "west-cy");
        crosses("di", "di", "west-di");
        crosses("ed", "ed", "");
        MemberScores scores = MemberScores.of(tracks, truth, visits);
        assertThat(scores.everybody()).isEqualTo(new Figures(50, 40, 400.0 / 9));
        assertThat(scores.inGroups().f1()).isZero();
    }
}
