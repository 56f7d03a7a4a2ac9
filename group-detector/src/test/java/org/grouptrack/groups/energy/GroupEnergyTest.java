package org.grouptrack.groups.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.groups.refining.Stage.line;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.grouptrack.groups.refining.Stage;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.Windows;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupEnergyTest {
    /** Three members who come and go, one with a gap and one who stands, and an outsider beside them. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 0.4})
    void theGradientMatchesFiniteDifferences(double alpha) {
        Window window = Windows.of(new Stage(6)
                .jittering(3)
                .walk("a", 1, 0, 6, line(0, 5, 0.5, 0.1))
                .walk("b", 2, 0, 2, line(0, 5.7, 0.6, 0))
                .walk("b", 3, 3.5, 6, line(0, 5.7, 0.6, 0))
                .walk("c", 4, 1, 5, line(1.5, 4.5, 0, 0))
                .walk("outsider", 5, 0, 6, line(0.8, 5.2, 0.4, 0.1))
                .frames());
        EnergyModel model = new EnergyModel(alpha, 0.7, 0.6, 1, 0.7, List.of(1.5, 1.5, 1.5));
        WorkBudget budget = WorkBudget.unlimited();
        Surroundings surroundings = new Surroundings(window, model, budget);
        List<Link> links = LinkAssignment.best(window.links(), Link::gain, budget);
        List<Member> members = new Configuration(window, model, links, surroundings, budget)
                .groups().stream()
                        .map(group -> group.members.get(0))
                        .filter(member ->
                                !Windows.nameOf(member.chain().parts().get(0)).equals("outsider"))
                        .toList();
        assertThat(members).hasSize(3);

        GroupEnergy energy = new GroupEnergy(members, surroundings, model);
        double[] point =
                new Random(2).doubles(energy.shifts().length, -0.1, 0.1).toArray();
        double[] gradient = new double[point.length];
        double[] ignored = new double[point.length];
        energy.evaluate(point, gradient);
        double step = 1e-6;
        for (int i = 0; i < point.length; i++) {
            point[i] += step;
            double above = energy.evaluate(point, ignored);
            point[i] -= 2 * step;
            double below = energy.evaluate(point, ignored);
            point[i] += step;
            assertThat(gradient[i]).isNotZero().isCloseTo((above - below) / (2 * step), within(1e-6));
        }
    }

    @Test
    void conjugateGradientFindsTheMinimumOfRosenbrocksValley() {
        double[] point = {-1.2, 1};
        ConjugateGradient.minimise(GroupEnergyTest::rosenbrock, point, 300, 1e-14, () -> true);
        assertThat(point).containsExactly(new double[] {1, 1}, within(1e-3));
    }

    @Test
    void aDescentThatIsStoppedEarlyHasStillGoneDownhill() {
        double[] point = {-1.2, 1};
        double before = rosenbrock(point, new double[2]);
        AtomicInteger left = new AtomicInteger(10);
        ConjugateGradient.minimise(GroupEnergyTest::rosenbrock, point, 300, 1e-14, () -> left.decrementAndGet() >= 0);
        assertThat(rosenbrock(point, new double[2])).isLessThan(before).isGreaterThan(1e-3);
    }

    private static double rosenbrock(double[] at, double[] gradient) {
        double valley = at[1] - at[0] * at[0];
        gradient[0] = -400 * at[0] * valley - 2 * (1 - at[0]);
        gradient[1] = 200 * valley;
        return 100 * valley * valley + (1 - at[0]) * (1 - at[0]);
    }
}
