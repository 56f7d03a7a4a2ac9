package org.grouptrack.groups.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.groups.refining.Stage.line;

import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.refining.Stage;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.Pose;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.Windows;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.junit.jupiter.api.Test;

class InGroupAssociationTest {
    private static final TopologyModel MODEL = new TopologyModel(0.7, 1.2, 1);

    @Test
    void affinityRisesWithClosenessTimeAndLikeMotion() {
        Pose walker = pose(0, 120, 0);
        double side = SocialAffinity.of(walker, pose(60, 120, 0), 4, 1.2);
        assertThat(side).isCloseTo(0.4 + 0.2 * (0.8 + 1 + 1), within(1e-9));
        assertThat(SocialAffinity.of(walker, pose(0, 120, 0), 1e9, 1.2)).isCloseTo(1, within(1e-6));
        assertThat(SocialAffinity.of(walker, pose(120, 120, 0), 4, 1.2)).isCloseTo(side - 0.2, within(1e-9));
        assertThat(SocialAffinity.of(walker, pose(60, -120, 0), 4, 1.2)).isCloseTo(side - 0.2, within(1e-9));
        assertThat(SocialAffinity.of(walker, pose(60, 90, 0), 4, 1.2)).isCloseTo(side - 0.1, within(1e-9));
        assertThat(SocialAffinity.of(pose(0, 5, 0), pose(60, -5, 0), 4, 1.2)).isCloseTo(side, within(1e-9));
    }

    @Test
    void aGroupThatIsWhollyHiddenIsLinkedByItsCentreAndEachMemberByItsPlace() {
        Stage stage = new Stage(10);
        for (int i = 0; i < 3; i++) {
            stage.walk("p" + i, 1 + i, 0, 4, line(0, 5 + 0.7 * i, 1.2, 0));
            stage.walk("p" + i, 11 + i, 6, 10, line(0, 5.6 + 0.7 * i, 1.2, 0));
        }
        Window window = Windows.of(stage.frames());
        Map<Link, Double> support =
                new InGroupAssociation(history(window)).support(window.links(), WorkBudget.unlimited());
        assertThat(support).hasSize(3).allSatisfy((link, gain) -> {
            assertThat(Windows.nameOf(link.to())).isEqualTo(Windows.nameOf(link.from()));
            assertThat(gain).isGreaterThan(1);
        });
    }

    @Test
    void aVirtualNodeHoldsTogetherAGroupWhoseMiddleIsHidden() {
        Stage stage = new Stage(8).walk("left", 1, 0, 8, line(0, 5, 1.2, 0)).walk("right", 2, 0, 8, line(0, 7, 1.2, 0));
        assertThat(history(Windows.of(stage.frames()))).isEmpty();
        List<Formation> history = history(
                Windows.of(stage.walk("middle", 3, 0, 4, line(0, 6, 1.2, 0)).frames()));
        Formation last = history.get(history.size() - 1);
        assertThat(last.tick()).isEqualTo(20);
        assertThat(last.poses()).hasSize(3);
        assertThat(last.centre().feet().distanceTo(new Vec2(960, 600))).isLessThan(5);
    }

    private static List<Formation> history(Window window) {
        return GroupHistory.of(window, MODEL, WorkBudget.unlimited());
    }

    private static Pose pose(double x, double speedX, double speedY) {
        return new Pose(new Vec2(x, 0), new Vec2(speedX, speedY), 170);
    }
}
