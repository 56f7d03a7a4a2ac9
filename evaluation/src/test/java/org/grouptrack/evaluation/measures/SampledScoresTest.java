package org.grouptrack.evaluation.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.junit.jupiter.api.Test;

class SampledScoresTest {
    private static Tracklet tenSeconds(String camera, String track) {
        return Tracklet.of(camera, track, Trajectory.of(new double[] {0, 10}, new double[2], new double[2]));
    }

    @Test
    void aPairFoundForHalfItsTimeEarnsHalfItsLinks() {
        List<Tracklet> tracks = List.of(tenSeconds("c", "1"), tenSeconds("c", "2"), tenSeconds("c", "3"));
        List<Membership> found = List.of(new Membership(0, 5, "c", "1", "x"), new Membership(0, 5, "c", "2", "x"));
        Map<String, String> truth = Map.of("1", "g", "2", "g");
        GroupScores scores = GroupScores.of(tracks, truth, found, 0);
        assertThat(scores.gmitre().precision()).isEqualTo(60);
        assertThat(scores.gmitre().recall()).isEqualTo(75);
        assertThat(scores.pairwise().recall()).isEqualTo(50);
        assertThat(scores.match()).isCloseTo(200 / 3.0, within(1e-9));
        assertThat(scores.kappa()).isCloseTo(0.4, within(1e-9));
        assertThat(GroupScores.of(tracks, truth, found, 5).pairwise().recall()).isZero();
    }

    @Test
    void aTrackIdMeansNothingOutsideItsCamera() {
        LinkScores scores = SiteScores.of(
                List.of(tenSeconds("a", "1"), tenSeconds("b", "1")),
                List.of(new TrackLabel("a", "1", "", "g"), new TrackLabel("b", "1", "", "g")),
                List.of(new Membership(0, 10, "a", "1", "x"), new Membership(0, 5, "b", "1", "x")));
        assertThat(scores.idf1()).isEqualTo(75);
        assertThat(scores.across().recall()).isEqualTo(50);
    }
}
