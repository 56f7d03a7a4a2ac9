package org.grouptrack.evaluation.accuracy;

import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.paper.PaperLinker;
import org.grouptrack.linker.paper.PaperModel;
import org.grouptrack.linker.paper.PaperTrainer;
import org.grouptrack.linker.training.LinkerTrainer;
import org.grouptrack.linker.training.TrainingOptions;
import org.grouptrack.linker.unlabelled.UnlabelledTrainer;

/** A way to get from a scene's training part to identities for its test part. */
public enum Method {
    LABELLED("default, with labels", true),
    UNLABELLED("default, without labels", true),
    BUILT_IN("default, untrained", false),
    PAPER("paper", true),
    UNLEARNED("paper, unlearned weights", false);

    private final String title;
    private final boolean trains;

    Method(String title, boolean trains) {
        this.title = title;
        this.trains = trains;
    }

    String title() {
        return title;
    }

    /** Whether the seed can matter. */
    boolean trains() {
        return trains;
    }

    /** Trains, links and scores, with the calls and the defaults of the commands. */
    public Outcome run(Scene scene, long seed) {
        LinkerModel builtIn = LinkerModel.FORMAT.builtIn();
        Scene.Parts unlabelled = scene.unlabelled();
        return switch (this) {
            case LABELLED -> withoutCues(scene, seed, Set.of());
            case UNLABELLED ->
                link(
                        scene,
                        unlabelled.test(),
                        UnlabelledTrainer.train(
                                        unlabelled.training(), builtIn, scene.ground(), TrainingOptions.seeded(seed))
                                .model());
            case BUILT_IN -> link(scene, unlabelled.test(), builtIn);
            case PAPER ->
                link(
                        scene,
                        scene.labelled().test(),
                        PaperTrainer.train(
                                        scene.labelled().training(),
                                        scene.labels().identities(),
                                        scene.ground(),
                                        seed)
                                .model());
            case UNLEARNED -> link(scene, unlabelled.test(), PaperModel.UNLEARNED);
        };
    }

    /** The default method trained with labels, but with no weights for the named cues. */
    public static Outcome withoutCues(Scene scene, long seed, Set<String> cues) {
        return link(
                scene,
                scene.labelled().test(),
                trained(scene, TrainingOptions.seeded(seed).without(cues)));
    }

    static LinkerModel trained(Scene scene, TrainingOptions options) {
        return LinkerTrainer.train(
                        scene.labelled().training(),
                        scene.labels(),
                        LinkerModel.FORMAT.builtIn(),
                        scene.ground(),
                        options)
                .model();
    }

    static Outcome link(Scene scene, List<Observation> test, LinkerModel model) {
        return scene.judge().score(new Linker(model, scene.ground()).link(test));
    }

    private static Outcome link(Scene scene, List<Observation> test, PaperModel model) {
        return scene.judge().score(test, new PaperLinker(model, scene.ground()).link(test));
    }
}
