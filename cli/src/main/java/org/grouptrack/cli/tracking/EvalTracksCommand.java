package org.grouptrack.cli.tracking;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.evaluation.tracking.LabelledBoxes;
import org.grouptrack.evaluation.tracking.TrackingScore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tracks",
        description = "Scores MOTChallenge results by HOTA, MOTA and IDF1, all pairs together, as one JSON object.",
        footer = "%nExample:%n  grouptrack eval tracks MOT17-04/gt/gt.txt tracks.txt")
final class EvalTracksCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "2..*",
            paramLabel = "TRUTH RESULT",
            hideParamSyntax = true,
            description = "A gt.txt or its sequence folder, then the result of track. Further pairs may follow.")
    List<Path> files;

    @Option(
            names = "--mot20",
            description = "Counts class 6 as a distractor, as MOT20 does. Default: for sequences named MOT20-.")
    boolean mot20;

    @Override
    public void run() {
        if (files.size() % 2 != 0) {
            throw BadInputException.in(files.get(files.size() - 1), "this truth has no result after it");
        }
        TrackingScore score = TrackingScore.EMPTY;
        for (int i = 0; i < files.size(); i += 2) {
            Path truth = Files.isDirectory(files.get(i)) ? files.get(i).resolve("gt/gt.txt") : files.get(i);
            LabelledBoxes boxes = mot20 ? LabelledBoxes.truth(truth, true) : LabelledBoxes.truth(truth);
            score = score.plus(TrackingScore.of(boxes, LabelledBoxes.result(files.get(i + 1))));
        }
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "{\"hota\": %.1f, \"mota\": %.1f, \"idf1\": %.1f, \"switches\": %d, \"deta\": %.1f, \"assa\": %.1f}%n",
                        score.hota(),
                        score.mota(),
                        score.idf1(),
                        score.switches(),
                        score.detectionAccuracy(),
                        score.associationAccuracy())
                .flush();
    }
}
