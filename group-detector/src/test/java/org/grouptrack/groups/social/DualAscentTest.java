package org.grouptrack.groups.social;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.groups.refining.Stage.line;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.refining.Stage;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.LinkAssignment;
import org.grouptrack.groups.refining.window.Neighbours;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.Windows;
import org.grouptrack.groups.refining.window.WorkBudget;
import org.grouptrack.groups.social.SocialProblem.Solution;
import org.junit.jupiter.api.Test;

class DualAscentTest {
    private final WorkBudget budget = WorkBudget.unlimited();

    @Test
    void theNumberOfGroupsIsFound() {
        Stage stage = new Stage(10);
        double[] rows = {5, 5.5, 6.9, 7.4, 8.8};
        for (int i = 0; i < rows.length; i++) {
            stage.walk("p" + i, i + 1, 0, 10, line(0, rows[i], 1, 0));
        }
        assertThat(SocialSolver.solveAll(problems(stage), budget).get(0).labels())
                .containsExactly(0, 0, 1, 1, 2);
    }

    @Test
    void multipliersPullALinkedTrackletIntoItsPredecessorsGroup() {
        DoubleFunction<Vec2> drifting = time -> new Vec2(time, 5.5 + 0.07 * time);
        SocialProblem problem = problems(new Stage(10)
                        .walk("a", 1, 0, 10, line(0, 5, 1, 0))
                        .walk("c", 2, 0, 10, line(0, 7, 1, 0))
                        .walk("b", 3, 0, 5, drifting)
                        .walk("b", 4, 6, 10, drifting))
                .get(0);
        int[] apart = {0, 1, 0, 1};
        Solution unlinked = problem.assess(List.of(), apart);
        Solution found = new DualAscent(problem, apart, budget).improve(unlinked);
        assertThat(found.links()).hasSize(1);
        assertThat(found.labels()).containsExactly(0, 1, 0, 0);
        assertThat(found.cost()).isLessThan(unlinked.cost());
    }

    @Test
    void smallProblemsAreSolvedAsWellAsByTryingEveryGrouping() {
        Random random = new Random(3);
        int solved = 0;
        int optimal = 0;
        for (int trial = 0; trial < 20; trial++) {
            Stage stage = new Stage(8).jittering(2);
            for (int i = 0; i < 4; i++) {
                DoubleFunction<Vec2> path = line(0, 5 + 0.8 * i, 1, 0.08 * random.nextGaussian());
                stage.walk("p" + i, i + 1, 0, i < 2 ? 3 : 8, path).walk("p" + i, i + 11, i < 2 ? 5 : 8, 8, path);
            }
            for (SocialProblem problem : problems(stage)) {
                Solution found = SocialSolver.solveAll(List.of(problem), budget).get(0);
                assertThat(found.links()).allMatch(link -> problem.agrees(link, found.labels()));
                double least = leastCost(problem, new int[problem.tracklets.size()], 1);
                assertThat(found.cost()).isBetween(least - 1e-9, least + 1);
                optimal += found.cost() < least + 1e-9 ? 1 : 0;
                solved++;
            }
        }
        assertThat(optimal).isGreaterThanOrEqualTo(solved * 4 / 5);
    }

    private double leastCost(SocialProblem problem, int[] labels, int next) {
        if (next == labels.length) {
            List<Link> links =
                    LinkAssignment.best(problem.links, link -> problem.agrees(link, labels) ? link.gain() : 0, budget);
            return problem.assess(links, labels).cost();
        }
        double least = Double.POSITIVE_INFINITY;
        for (int label = 0; label <= Arrays.stream(labels, 0, next).max().orElseThrow() + 1; label++) {
            labels[next] = label;
            least = Math.min(least, leastCost(problem, labels, next + 1));
        }
        return least;
    }

    private List<SocialProblem> problems(Stage stage) {
        Window window = Windows.of(stage.frames());
        return SocialSolver.problems(window, Neighbours.within(1.5, window, budget));
    }
}
