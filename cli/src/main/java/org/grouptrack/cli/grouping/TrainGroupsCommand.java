package org.grouptrack.cli.grouping;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.learning.Training;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.detection.GroupTrainer;
import org.grouptrack.groups.detection.LabelledScene;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "groups",
        description = "Learns the group detector from tracks with labelled groups.",
        footer = {
            "%nExamples:",
            "  grouptrack train groups tracks.csv --truth groups.csv --out model",
            "  grouptrack train groups a.csv --truth a-groups.csv \\",
            "      b.csv --truth b-groups.csv --out model"
        })
final class TrainGroupsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "TRACKS.csv", description = "One tracks file for each scene.")
    List<Path> tracks = new ArrayList<>();

    @Option(
            names = "--truth",
            required = true,
            paramLabel = "CSV",
            description = "track,group, optionally with camera and start,end; one for each tracks file.")
    List<Path> truths = new ArrayList<>();

    @Option(
            names = "--standing-only",
            description = "Learn the cues for people who stand anew, and keep the built-in model's other weights.")
    boolean standingOnly;

    @Mixin
    TrainingScenes options;

    @Override
    public void run() {
        if (standingOnly && options.fromScratch) {
            throw new BadInputException(
                    "--standing-only keeps part of the built-in model, so it cannot go with --from-scratch");
        }
        List<LabelledScene> scenes = options.labelled(tracks, truths);
        GroupTrainer.Result result = standingOnly
                ? GroupTrainer.trainStanding(scenes)
                : options.fromScratch ? GroupTrainer.trainFromScratch(scenes) : GroupTrainer.train(scenes);
        if (result.windows() == 0) {
            throw BadInputException.in(
                    tracks.get(0),
                    "no two people are ever near each other, so there is nothing to learn; positions must be metres");
        }
        ModelFolder.write(options.out, GroupModel.FORMAT, result.model());
        List<Training.Epoch> history = result.training().history();
        Training.Epoch last = history.get(history.size() - 1);
        spec.commandLine()
                .getErr()
                .printf(
                        Locale.ROOT,
                        "Learned from %d windows in %d epochs%s: objective %.3f, duality gap %.3f. Wrote %s.%n",
                        result.windows(),
                        history.size(),
                        result.training().converged() ? "" : ", without converging",
                        last.primal(),
                        last.gap(),
                        options.out.resolve(GroupModel.FORMAT.fileName()));
    }
}
