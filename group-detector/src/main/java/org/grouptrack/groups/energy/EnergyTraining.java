package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.grouptrack.groups.detection.LabelledScene;
import org.grouptrack.groups.energy.Configuration.Group;
import org.grouptrack.groups.refining.window.Clip;
import org.grouptrack.groups.refining.window.Clips;
import org.grouptrack.groups.refining.window.GroupErrors;
import org.grouptrack.groups.refining.window.WorkBudget;

/**
 * Learns the energy's parameters from labelled groups (sections VI-A to VI-C of the paper). The social distances are
 * read from the labels. Beta1, beta2 and the membership level are searched for the fewest group errors (equation 18).
 * Alpha and beta3 only matter where there are links to make, so they are searched for the fewest link errors, on the
 * same walks with simulated occlusions and colours.
 */
public final class EnergyTraining {
    /**
     * The trained model, and its errors on the scenes that it was trained on.
     *
     * @param groupError per person and tick
     * @param linkError wrong and missing links per tracklet, under simulated occlusions
     */
    public record Result(EnergyModel model, double groupError, double linkError) {}

    private static final double[] BETA1 = {0.35, 0.7, 1.4, 2.8};
    private static final double[] BETA2 = {0.15, 0.3, 0.6, 1.2};
    private static final double[] MEMBERSHIP = {0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85};
    private static final double[] ALPHA = {0.05, 0.1, 0.2, 0.4, 0.8};
    private static final double[] BETA3 = {0.25, 0.5, 1, 2};

    /** Bounds the time that one crowded clip can take. */
    private static final long STEPS_PER_CLIP = 20_000_000;

    private EnergyTraining() {}

    /** A parameter that the scenes say nothing about keeps its value from {@code start}. */
    public static Result train(List<LabelledScene> scenes, EnergyModel start) {
        List<Clip> clips = Clips.exact(scenes);
        List<Double> metres = new ArrayList<>();
        for (int level = 0; level < EnergyModel.DENSITY_LEVELS; level++) {
            int wanted = level;
            metres.add(Clip.socialMetres(clips, people -> EnergyModel.densityLevel(people) == wanted)
                    .orElse(start.socialMetres().get(level)));
        }
        Search groups = new Search(
                new EnergyModel(start.alpha(), start.beta1(), start.beta2(), start.beta3(), start.membership(), metres),
                model -> groupError(clips, model));
        // Beta1 moves the whole range of the affinity, so it is searched together with the level.
        for (double beta1 : BETA1) {
            groups.over(MEMBERSHIP, level -> groups.best.withGroupWeights(beta1, start.beta2(), level));
        }
        groups.over(BETA2, beta2 -> groups.best.withGroupWeights(groups.best.beta1(), beta2, groups.best.membership()));

        List<Clip> occluded = Clips.occluded(scenes);
        Search links = new Search(groups.best, model -> linkError(occluded, model));
        links.over(BETA3, beta3 -> links.best.withTrackletWeights(links.best.alpha(), beta3));
        links.over(ALPHA, alpha -> links.best.withTrackletWeights(alpha, links.best.beta3()));
        return new Result(links.best, groupError(clips, links.best), links.least);
    }

    static double groupError(List<Clip> clips, EnergyModel model) {
        GroupErrors errors = new GroupErrors();
        for (Clip clip : clips) {
            List<Group> groups = new EnergySolver(model)
                    .minimise(clip.window(), new WorkBudget(STEPS_PER_CLIP))
                    .groups();
            errors.add(
                    clip,
                    tick -> groups.stream()
                            .map(group -> group.members.stream()
                                    .flatMap(member -> member.chain().parts().stream())
                                    .filter(part -> part.walk().covers(tick))
                                    .toList())
                            .toList());
        }
        return errors.perPerson();
    }

    private static double linkError(List<Clip> clips, EnergyModel model) {
        double errors = 0;
        int tracklets = 0;
        for (Clip clip : clips) {
            errors += clip.linkErrors(new EnergySolver(model).solve(clip.window(), new WorkBudget(STEPS_PER_CLIP)));
            tracklets += clip.window().tracklets().size();
        }
        return errors / Math.max(1, tracklets);
    }

    /** Keeps the model with the least error; a tie keeps the earlier. */
    private static final class Search {
        private final ToDoubleFunction<EnergyModel> error;
        private EnergyModel best;
        private double least;

        Search(EnergyModel start, ToDoubleFunction<EnergyModel> error) {
            this.error = error;
            best = start;
            least = error.applyAsDouble(start);
        }

        void over(double[] values, DoubleFunction<EnergyModel> candidate) {
            for (double value : values) {
                EnergyModel model = candidate.apply(value);
                double found = model.equals(best) ? least : error.applyAsDouble(model);
                if (found < least) {
                    best = model;
                    least = found;
                }
            }
        }
    }
}
