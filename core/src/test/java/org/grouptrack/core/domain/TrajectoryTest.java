package org.grouptrack.core.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.List;
import org.junit.jupiter.api.Test;

class TrajectoryTest {
    private static final Trajectory WALK =
            Trajectory.of(new double[] {-1, 3, 5, 21}, new double[] {0, 4, 8, 8}, new double[4]);

    @Test
    void interpolatesInsideAndHoldsOutside() {
        assertThat(WALK.positionAt(4)).isEqualTo(new Vec2(6, 0));
        assertThat(WALK.positionAt(-9)).isEqualTo(WALK.first());
        assertThat(WALK.velocity(-9, 3)).isEqualTo(new Vec2(1, 0));
    }

    @Test
    void windowsIncludeTheirStartAndJoinUpAgain() {
        var windows = DetectionWindows.cut(List.of(Tracklet.of("c", "t", WALK)));
        assertThat(windows.keySet()).containsExactly(-5.0, 0.0, 5.0, 20.0);
        assertThat(windows.values().stream().map(window -> window.get(0).path()).reduce(Trajectory::followedBy))
                .contains(WALK);
    }

    @Test
    void columnsAreTimesThenPositionsAndNoIndexReachesIntoTheNext() {
        assertThat(Trajectory.ofColumns(new double[] {-1, 3, 5, 21, 0, 4, 8, 8, 0, 0, 0, 0}))
                .isEqualTo(WALK);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> WALK.time(4));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> WALK.x(-1));
        assertThatIllegalArgumentException().isThrownBy(() -> Trajectory.ofColumns(new double[4]));
    }

    @Test
    void refusesTimesThatDoNotRise() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Trajectory.of(new double[] {1, 1}, new double[2], new double[2]))
                .withMessageContaining("must rise");
    }
}
