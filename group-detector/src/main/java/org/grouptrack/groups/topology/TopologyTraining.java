package org.grouptrack.groups.topology;

import java.util.List;
import org.grouptrack.groups.detection.LabelledScene;
import org.grouptrack.groups.refining.window.Clip;
import org.grouptrack.groups.refining.window.Clips;
import org.grouptrack.groups.refining.window.GroupErrors;
import org.grouptrack.groups.refining.window.WorkBudget;

/**
 * Learns tau and lambda from labelled groups (section IV of the paper). Tau is the threshold with the fewest errors in
 * the number of groups and in who is in them. The paper takes lambda as the greatest distance within a group, which one
 * stray label decides; here it is the distance within which nine members in ten have a companion.
 */
public final class TopologyTraining {
    /** The trained model, and its errors per person and tick on the scenes that it was trained on. */
    public record Result(TopologyModel model, double groupError) {}

    private static final int LOWEST_TAU_PERCENT = 50;
    private static final int HIGHEST_TAU_PERCENT = 92;

    private TopologyTraining() {}

    /** A crowd density that the scenes lack keeps its lambda from {@code start}. */
    public static Result train(List<LabelledScene> scenes, TopologyModel start) {
        List<Clip> clips = Clips.exact(scenes);
        double sparse = Clip.socialMetres(clips, people -> people < TopologyModel.DENSE_FROM_PEOPLE)
                .orElse(start.lambdaSparseMetres());
        double dense = Clip.socialMetres(clips, people -> people >= TopologyModel.DENSE_FROM_PEOPLE)
                .orElse(start.lambdaDenseMetres());
        Result best = new Result(start, Double.POSITIVE_INFINITY);
        for (int percent = LOWEST_TAU_PERCENT; percent <= HIGHEST_TAU_PERCENT; percent += 2) {
            TopologyModel model = new TopologyModel(percent / 100.0, sparse, dense);
            double error = groupError(clips, model);
            if (error < best.groupError) {
                best = new Result(model, error);
            }
        }
        return best;
    }

    static double groupError(List<Clip> clips, TopologyModel model) {
        GroupErrors errors = new GroupErrors();
        for (Clip clip : clips) {
            List<Formation> history = GroupHistory.of(clip.window(), model, WorkBudget.unlimited());
            errors.add(
                    clip,
                    tick -> history.stream()
                            .filter(formation -> formation.tick() == tick)
                            .map(formation -> formation.seenAt(tick))
                            .toList());
        }
        return errors.perPerson();
    }
}
