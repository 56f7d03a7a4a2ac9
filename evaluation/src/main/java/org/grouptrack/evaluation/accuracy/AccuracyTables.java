package org.grouptrack.evaluation.accuracy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.model.ClusterWeights;
import org.grouptrack.linker.model.Cues;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.training.TrainingOptions;

/** Measures scenes and hands over Markdown tables, each line as soon as it is known. */
public final class AccuracyTables {
    private final List<Scene> scenes;
    private final Consumer<String> lines;

    public AccuracyTables(List<Scene> scenes, Consumer<String> lines) {
        this.scenes = List.copyOf(scenes);
        this.lines = lines;
    }

    /** One row per scene and method: the mean over the training seeds from 0, and the standard deviation. */
    public void byMethod(List<Method> methods, int seeds) {
        header(List.of("Scene", "Method", "MITRE F1", "IDF1", "Across F1", "Member F1", "Member F1 in groups"));
        for (Scene scene : scenes) {
            for (Method method : methods) {
                List<Outcome> runs = LongStream.range(0, method.trains() ? seeds : 1)
                        .mapToObj(seed -> method.run(scene, seed))
                        .toList();
                List<MemberScores> members =
                        runs.stream().flatMap(run -> run.members().stream()).toList();
                row(List.of(
                        scene.name(),
                        method.title(),
                        spread(runs.stream()
                                .mapToDouble(run -> run.identities().overall().f1())),
                        spread(runs.stream().mapToDouble(run -> run.identities().idf1())),
                        spread(runs.stream()
                                .mapToDouble(run -> run.identities().across().f1())),
                        spread(members.stream()
                                .mapToDouble(run -> run.everybody().f1())),
                        spread(members.stream()
                                .mapToDouble(run -> run.inGroups().f1()))));
            }
        }
    }

    /** One row per cue: IDF1 and the F1 across cameras of the default method trained without it, at seed 0. */
    public void byCue() {
        header(Stream.concat(Stream.of("Left out"), scenes.stream().map(Scene::name))
                .toList());
        ablation("nothing", Set.of());
        for (Cue cue : Cues.of(Level.VISITS, LinkerModel.UNTRAINED, GroundMode.SHARED)) {
            ablation(cue.name(), Set.of(cue.name()));
        }
    }

    /** One row per scene: IDF1 and the F1 across cameras as each part of the default method is added, at seed 0. */
    public void bySteps() {
        header(List.of(
                "Scene", "Assignment alone", "+ clustering", "+ site's routes", "+ SVM, shared", "+ pair blocks"));
        LinkerModel builtIn = LinkerModel.FORMAT.builtIn();
        for (Scene scene : scenes) {
            LinkerModel shared = Method.trained(scene, TrainingOptions.seeded(0).sharedOnly());
            Stream<String> cells = Stream.of(
                            builtIn.withPeople(ClusterWeights.ASSIGNMENT_ALONE),
                            builtIn,
                            builtIn.withSite(shared.site()),
                            shared,
                            Method.trained(scene, TrainingOptions.seeded(0)))
                    .map(model -> cell(Method.link(scene, scene.labelled().test(), model)));
            row(Stream.concat(Stream.of(scene.name()), cells).toList());
        }
    }

    private static String cell(Outcome outcome) {
        return String.format(
                Locale.ROOT,
                "%.1f / %.1f",
                outcome.identities().idf1(),
                outcome.identities().across().f1());
    }

    private void ablation(String title, Set<String> cues) {
        List<String> cells = new ArrayList<>(List.of(title));
        for (Scene scene : scenes) {
            cells.add(cell(Method.withoutCues(scene, 0, cues)));
        }
        row(cells);
    }

    private void header(List<String> titles) {
        row(titles);
        row(Collections.nCopies(titles.size(), "---"));
    }

    private void row(List<String> cells) {
        lines.accept("| " + String.join(" | ", cells) + " |");
    }

    private static String spread(DoubleStream figures) {
        double[] values = figures.toArray();
        if (values.length < 2) {
            return values.length == 0 ? "" : String.format(Locale.ROOT, "%.1f", values[0]);
        }
        double mean = Arrays.stream(values).sum() / values.length;
        double variance = Arrays.stream(values)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / (values.length - 1);
        return String.format(Locale.ROOT, "%.1f +/- %.1f", mean, Math.sqrt(variance));
    }
}
