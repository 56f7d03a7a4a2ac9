package org.grouptrack.groups.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.groups.refining.Stage.line;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.energy.Configuration.Group;
import org.grouptrack.groups.refining.Stage;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.Windows;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.junit.jupiter.api.Test;

class JumpsTest {
    private static final EnergyModel MODEL = new EnergyModel(0.1, 1.4, 0.6, 1, 0.65, List.of(1.2, 1.0, 0.6));

    private final WorkBudget budget = WorkBudget.unlimited();
    private Window window;
    private Surroundings surroundings;
    private Configuration state;
    private GroupJumps groups;
    private TrackletJumps tracklets;

    @Test
    void companionsMergeAndAPasserByStaysOut() {
        start(pair(10).walk("passer", 3, 0, 10, line(10, 4.5, -1, 0)), link -> false);
        double before = state.energy();
        assertThat(groups.merge(surroundings)).isTrue();
        assertThat(state.groups()).extracting(group -> group.members.size()).containsExactly(2, 1);
        assertThat(state.energy()).isLessThan(before);
    }

    @Test
    void theSocialDistanceShrinksInACrowd() {
        Stage stage = pair(4);
        for (int i = 0; i < 20; i++) {
            stage.walk("other", 10 + i, 0, 4, line(0, 20 + 5 * i, 1, 0));
        }
        start(stage, link -> false);
        assertThat(groups.merge(surroundings)).isFalse();
    }

    @Test
    void aMemberWhoDriftsOffIsSplitOff() {
        start(pair(10).walk("drifter", 3, 0, 10, time -> new Vec2(time, 4.3 - Math.max(0, time - 5))), link -> false);
        List<Member> all =
                state.groups().stream().map(group -> group.members.get(0)).toList();
        assertThat(state.tryToReplace(state.groups(), List.of(all))).isTrue();
        assertThat(groups.split()).isTrue();
        assertThat(state.groupOf(window.tracklets().get(2)).members).hasSize(1);
        assertThat(groups.split()).isFalse();
    }

    @Test
    void aGroupIsBridgedWithAllItsMembers() {
        start(hiddenPair(), link -> false);
        groups.merge(surroundings);
        assertThat(state.groups()).hasSize(2);
        assertThat(groups.bridge(window, MODEL, tracklets, budget)).isTrue();
        assertThat(state.groups()).hasSize(1);
        assertThat(state.groups().get(0).members)
                .hasSize(2)
                .allMatch(member -> isTrue(member.links().get(0)));
    }

    @Test
    void bridgingExchangesTwoWrongLinks() {
        start(hiddenPair(), link -> !isTrue(link));
        assertThat(state.groups()).hasSize(2);
        assertThat(tracklets.bridge()).isTrue();
        assertThat(state.groups())
                .hasSize(2)
                .allMatch(group -> isTrue(group.members.get(0).links().get(0)));
    }

    @Test
    void aLinkAgainstTheEvidenceIsCut() {
        start(new Stage(10).walk("a", 1, 0, 4, line(0, 5, 1, 0)).walk("b", 2, 6, 10, line(0, 6.6, 1, 0)), link -> true);
        assertThat(state.groups()).hasSize(1);
        assertThat(tracklets.cut()).isTrue();
        assertThat(state.groups()).hasSize(2);
    }

    @Test
    void descentBendsAHiddenMemberTowardsItsGroupAndLeavesSeenPathsAlone() {
        DoubleFunction<Vec2> swerve = time -> new Vec2(time, 5 - 0.5 * Math.exp(-(time - 5) * (time - 5)));
        DoubleFunction<Vec2> beside = time -> swerve.apply(time).plus(new Vec2(0, 0.7));
        start(
                new Stage(10)
                        .walk("a", 1, 0, 10, swerve)
                        .walk("b", 2, 0, 3.4, beside)
                        .walk("b", 3, 6.6, 10, beside),
                link -> true);
        groups.merge(surroundings);
        double before = state.energy();
        state.descend();
        assertThat(state.energy()).isLessThan(before);
        Group group = state.groups().get(0);
        double[] hidden = group.members.get(1).shift();
        assertThat(hidden[2 * 12 + 1]).isLessThan(-0.05);
        assertThat(Math.abs(hidden[2 * 3 + 1])).isLessThan(0.02);
    }

    private static Stage pair(double seconds) {
        return new Stage(seconds)
                .walk("a", 1, 0, seconds, line(0, 5, 1, 0))
                .walk("b", 2, 0, seconds, line(0, 5.7, 1, 0));
    }

    private static Stage hiddenPair() {
        Stage stage = new Stage(10);
        for (int i = 0; i < 2; i++) {
            stage.walk("p" + i, 1 + i, 0, 4, line(0, 5 + 0.7 * i, 1, 0))
                    .walk("p" + i, 3 + i, 5.5, 10, line(0, 5 + 0.7 * i, 1, 0));
        }
        return stage;
    }

    private static boolean isTrue(Link link) {
        return Windows.nameOf(link.from()).equals(Windows.nameOf(link.to()));
    }

    private void start(Stage stage, Predicate<Link> made) {
        window = Windows.of(stage.frames());
        surroundings = new Surroundings(window, MODEL, budget);
        state = new Configuration(
                window, MODEL, window.links().stream().filter(made).toList(), surroundings, budget);
        groups = new GroupJumps(state);
        tracklets = new TrackletJumps(window, state, MODEL);
    }
}
