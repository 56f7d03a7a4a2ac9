package org.grouptrack.cli.grouping;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.heads.HeadDirection;
import org.grouptrack.groups.heads.HeadModel;
import org.grouptrack.groups.heads.HeadTrainer;
import org.grouptrack.groups.heads.LabelledCrop;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "heads",
        description = "Learns head direction from labelled tracks, from folders of labelled head crops, or from both.",
        footer = {
            "%nA folder holds labels.csv (image,direction), or subfolders named by degrees: 0 faces the image's right, 90 away and 270 the camera.",
            "%nExamples:",
            "  grouptrack train heads tracks.csv --truth heads.csv --out model",
            "  grouptrack train heads tracks.csv crops/ --truth heads.csv --out model"
        })
final class TrainHeadsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "TRACKS.csv|CROPS", description = "Tracks files, and folders of crops.")
    List<Path> inputs = new ArrayList<>();

    @Option(
            names = "--truth",
            paramLabel = "CSV",
            description = "time,track,direction; one for each tracks file. With one folder alone, its image,direction.")
    List<Path> truths = new ArrayList<>();

    @Mixin
    TrainingScenes options;

    @Override
    public void run() {
        List<Path> folders = inputs.stream().filter(Files::isDirectory).toList();
        List<Path> tracks =
                inputs.stream().filter(input -> !folders.contains(input)).toList();
        for (Path file : tracks) {
            if (!Files.exists(file)) {
                throw BadInputException.in(file, "no such file or folder");
            }
        }
        if (tracks.isEmpty() && (options.fromScratch || options.until != null)) {
            throw new BadInputException(
                    "--until and --from-scratch need a tracks file; crops alone train only the classifier");
        }
        boolean truthLabelsCrops = tracks.isEmpty() && folders.size() == 1 && truths.size() == 1;
        ModelFolder existing = ModelFolder.of(Files.isDirectory(options.out) ? options.out : null);
        List<HeadTrainer.Scene> scenes = new ArrayList<>();
        for (TrainingScenes.Scene scene : options.read(tracks, truthLabelsCrops ? List.of() : truths)) {
            scenes.addAll(labelled(scene, existing.read(GroupModel.FORMAT)));
        }
        Optional<Path> table = truthLabelsCrops ? Optional.of(truths.get(0)) : Optional.empty();
        List<LabelledCrop> crops = folders.stream()
                .flatMap(folder -> CropFolder.read(folder, table).stream())
                .toList();
        HeadModel prior = options.fromScratch ? HeadTrainer.untrained() : HeadModel.FORMAT.builtIn();
        HeadTrainer.Result result = HeadTrainer.train(scenes, crops, prior);
        HeadModel model = result.model();
        // Crops and tracks may be learned in two runs, so the half that this run leaves alone is kept.
        if (!options.fromScratch && (crops.isEmpty() || tracks.isEmpty())) {
            HeadModel before = existing.read(HeadModel.FORMAT);
            model = crops.isEmpty()
                    ? new HeadModel(model.terms(), before.crops())
                    : new HeadModel(before.terms(), model.crops());
        }
        ModelFolder.write(options.out, HeadModel.FORMAT, model);
        PrintWriter err = spec.commandLine().getErr();
        result.cropErrorDegrees()
                .ifPresent(degrees ->
                        err.printf(Locale.ROOT, "The classifier errs by %.1f degrees on held-out crops.%n", degrees));
        err.printf(
                "Learned from %d labelled instants and %d crops. Wrote %s.%n",
                result.instants(), crops.size(), options.out.resolve(HeadModel.FORMAT.fileName()));
    }

    private static List<HeadTrainer.Scene> labelled(TrainingScenes.Scene scene, GroupModel groups) {
        List<HeadTrainer.Scene> scenes = new ArrayList<>();
        HeadLabels.read(scene.truth(), scene.tracks()).forEach((camera, labels) -> {
            List<Tracklet> people = scene.tracks().cameras().getOrDefault(camera, List.of());
            List<HeadDirection> early = labels.stream()
                    .filter(label -> label.seconds() < scene.untilSeconds())
                    .toList();
            scenes.add(new HeadTrainer.Scene(people, GroupDetector.detectAll(people, groups), early));
        });
        if (scenes.stream().noneMatch(HeadTrainer.Scene::isLabelled)) {
            throw BadInputException.in(
                    scene.truth(), "no label falls on a track to be learned from in " + scene.file());
        }
        return scenes;
    }
}
