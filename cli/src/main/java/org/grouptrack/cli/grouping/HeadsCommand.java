package org.grouptrack.cli.grouping;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.heads.HeadDirection;
import org.grouptrack.groups.heads.HeadEstimator;
import org.grouptrack.groups.heads.HeadModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "heads",
        description = "Estimates where each person looks, for every row of a tracks file.",
        footer = "%nExample:%n  grouptrack heads tracks.csv --out heads.csv")
final class HeadsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "TRACKS.csv", description = "time,track,x,y in metres, and camera if there are several.")
    Path tracks;

    @Mixin
    UnitOptions units = new UnitOptions();

    @Option(
            names = "--model",
            paramLabel = "DIR",
            description = "A folder from 'train heads'. Default: the built-in models.")
    @Nullable
    Path model;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "FILE",
            description =
                    "Gets time,track,direction in degrees counter-clockwise from +x, and camera if the input has it.")
    Path out;

    @Override
    public void run() {
        ModelFolder models = ModelFolder.of(model);
        GroupModel groups = models.read(GroupModel.FORMAT);
        HeadEstimator estimator = HeadEstimator.of(models.read(HeadModel.FORMAT));
        TracksFile file = units.tracks(tracks);
        List<String> header = CameraColumn.row(file, "camera", "time", "track", "direction");
        OutputFile.csv(
                out,
                header,
                rows -> file.cameras().forEach((camera, people) -> {
                    for (HeadDirection head : estimator.estimateAll(people, GroupDetector.detectAll(people, groups))) {
                        rows.accept(CameraColumn.row(
                                file,
                                camera,
                                asInInput(head.seconds(), file.timeForm()),
                                head.track(),
                                Double.toString(head.degrees())));
                    }
                }));
        if (estimator.exhaustedBudgets() > 0) {
            spec.commandLine()
                    .getErr()
                    .printf(
                            "The work budget ran out for a group at %d instants; the best answer found stands.%n",
                            estimator.exhaustedBudgets());
        }
    }

    /** Seconds are not rounded, so that the result joins to its input by time. */
    private static String asInInput(double seconds, TimeForm form) {
        return form == TimeForm.SECONDS
                ? BigDecimal.valueOf(seconds).stripTrailingZeros().toPlainString()
                : form.format(seconds);
    }
}
