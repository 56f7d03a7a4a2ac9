package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.learning.SparseVector;
import org.grouptrack.core.learning.StructuralSvm;
import org.grouptrack.core.learning.StructuredExample;
import org.grouptrack.core.learning.StructuredExample.Rival;
import org.grouptrack.core.learning.Training;

/** Learns the group detector's weights from labelled scenes, by the structural SVM under the G-MITRE loss. */
public final class GroupTrainer {
    /** What one wrong link in one window costs, against half the squared distance of the weights from their prior. */
    private static final double LINK_COST = 0.1;

    /** Lower when adapting: the built-in weights already stand for three scenes' labels, where zeros stand for none. */
    private static final double ADAPTING_LINK_COST = LINK_COST / 3;

    /** No scene counts for more than this many tracklets, so that one long or crowded scene cannot drown the rest. */
    private static final double MOST_TRACKLETS = 600;

    /** A longer scene is sampled evenly, which bounds time and memory. */
    private static final int MOST_WINDOWS = 1000;

    private static final boolean[] STANDING = Cue.standingWeights();

    /**
     * A model and the course of its training.
     *
     * @param windows how many windows had neighbours to learn from; with none, the model is the prior
     */
    public record Result(GroupModel model, Training training, int windows) {}

    private GroupTrainer() {}

    /** Adapts the built-in model. Few labels move it a little, and many move it as far as they need. */
    public static Result train(List<LabelledScene> scenes) {
        return fitInTurn(scenes, GroupModel.FORMAT.builtIn().weights(), ADAPTING_LINK_COST);
    }

    /** Learns from these scenes alone. */
    public static Result trainFromScratch(List<LabelledScene> scenes) {
        return fitInTurn(scenes, new double[Cue.dimension()], LINK_COST);
    }

    /** Learns the cues for people who stand anew, and keeps the built-in model's other weights as they are. */
    public static Result trainStanding(List<LabelledScene> scenes) {
        double[] prior = GroupModel.FORMAT.builtIn().weights();
        Arrays.setAll(prior, index -> STANDING[index] ? 0 : prior[index]);
        return fitStanding(scenes, prior, LINK_COST);
    }

    /** Fits the cues for everybody, and then what standing adds to them. */
    private static Result fitInTurn(List<LabelledScene> scenes, double[] prior, double linkCost) {
        Result general = fit(examples(scenes, trail -> true), prior, linkCost, index -> !STANDING[index]);
        return fitStanding(scenes, general.model.weights(), linkCost);
    }

    /** Only people who stand count towards a scene's share, since only they teach anything here. */
    private static Result fitStanding(List<LabelledScene> scenes, double[] prior, double linkCost) {
        return fit(examples(scenes, Trail::stands), prior, linkCost, index -> STANDING[index]);
    }

    private static Result fit(List<GroupExample> examples, double[] prior, double linkCost, IntPredicate free) {
        Training training = StructuralSvm.withCost(linkCost * Math.max(1, examples.size()))
                .trainSigned(
                        examples.stream()
                                .map(example -> holding(example, prior, free))
                                .toList(),
                        prior,
                        Cue.signs());
        return new Result(GroupModel.of(training.weights()), training, examples.size());
    }

    /** An example that moves only the free weights: what the others add to a rival's margin comes off its loss. */
    private static StructuredExample holding(GroupExample example, double[] prior, IntPredicate free) {
        return weights -> {
            Rival rival = example.strongestRival(weights);
            double[] gap = new double[prior.length];
            rival.featureGap().addTo(gap, 1);
            double loss = rival.loss();
            for (int index = 0; index < gap.length; index++) {
                if (!free.test(index)) {
                    loss -= prior[index] * gap[index];
                    gap[index] = 0;
                }
            }
            return new Rival(SparseVector.of(gap), loss);
        };
    }

    private static List<GroupExample> examples(List<LabelledScene> scenes, Predicate<Trail> counted) {
        return scenes.stream()
                .flatMap(scene -> examples(scene, counted).stream())
                .toList();
    }

    private static List<GroupExample> examples(LabelledScene scene, Predicate<Trail> counted) {
        NavigableMap<Double, List<Tracklet>> windows = DetectionWindows.cut(scene.tracks());
        int stride = 1 + windows.size() / MOST_WINDOWS;
        SceneMemory memory = new SceneMemory();
        List<SocialGraph> graphs = new ArrayList<>();
        long tracklets = 0;
        int usable = 0;
        for (Map.Entry<Double, List<Tracklet>> window : windows.entrySet()) {
            SocialGraph graph = memory.observe(window.getKey(), window.getValue());
            tracklets += graph.trails().stream().filter(counted).count();
            if (!graph.edges().isEmpty() && usable++ % stride == 0) {
                graphs.add(graph);
            }
        }
        double importance = Math.min(1, MOST_TRACKLETS * stride / tracklets);
        return graphs.stream()
                .map(graph -> new GroupExample(graph, truth(scene, graph.people()), importance))
                .toList();
    }

    private static Partition truth(LabelledScene scene, List<Tracklet> people) {
        List<Object> groups = new ArrayList<>();
        for (Tracklet person : people) {
            double middle = (person.path().start() + person.path().end()) / 2;
            groups.add(scene.truth()
                    .groupOf(person.track(), middle)
                    .<Object>map(name -> name)
                    .orElseGet(Object::new));
        }
        return Partition.ofKeys(groups);
    }
}
