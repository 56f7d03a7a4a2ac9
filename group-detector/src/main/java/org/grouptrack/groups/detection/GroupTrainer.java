package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.learning.StructuralSvm;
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

    /**
     * A model and the course of its training.
     *
     * @param windows how many windows had neighbours to learn from; with none, the model is the prior
     */
    public record Result(GroupModel model, Training training, int windows) {}

    private GroupTrainer() {}

    /** Adapts the built-in model. Few labels move it a little, and many move it as far as they need. */
    public static Result train(List<LabelledScene> scenes) {
        return fit(scenes, GroupModel.FORMAT.builtIn().weights(), ADAPTING_LINK_COST);
    }

    /** Learns from these scenes alone. */
    public static Result trainFromScratch(List<LabelledScene> scenes) {
        return fit(scenes, new double[Cue.dimension()], LINK_COST);
    }

    private static Result fit(List<LabelledScene> scenes, double[] prior, double linkCost) {
        List<GroupExample> examples = new ArrayList<>();
        scenes.forEach(scene -> examples.addAll(examples(scene)));
        Training training = StructuralSvm.withCost(linkCost * Math.max(1, examples.size()))
                .trainSigned(examples, prior, Cue.signs());
        return new Result(GroupModel.of(training.weights()), training, examples.size());
    }

    private static List<GroupExample> examples(LabelledScene scene) {
        NavigableMap<Double, List<Tracklet>> windows = DetectionWindows.cut(scene.tracks());
        int stride = 1 + windows.size() / MOST_WINDOWS;
        double tracklets = windows.values().stream().mapToInt(List::size).sum() / (double) stride;
        double importance = Math.min(1, MOST_TRACKLETS / tracklets);
        SceneMemory memory = new SceneMemory();
        List<GroupExample> examples = new ArrayList<>();
        int usable = 0;
        for (Map.Entry<Double, List<Tracklet>> window : windows.entrySet()) {
            SocialGraph graph = memory.observe(window.getKey(), window.getValue());
            if (!graph.edges().isEmpty() && usable++ % stride == 0) {
                examples.add(new GroupExample(graph, truth(scene, graph.people()), importance));
            }
        }
        return examples;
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
