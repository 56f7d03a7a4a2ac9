package org.grouptrack.cli.tracking;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.grouptrack.agent.detections.DetectionFiles;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.evaluation.tracking.AssociationSpeed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "association",
        description = "Times association alone on one thread, after as many passes again to warm up.",
        footer = "%nExample:%n  grouptrack bench association MOT20-01")
final class BenchAssociationCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "SEQUENCE", description = "A MOTChallenge sequence folder or detection file.")
    Path sequence;

    @Option(names = "--passes", paramLabel = "N", description = "Timed passes. Default: ${DEFAULT-VALUE}.")
    int passes = 30;

    @Override
    public void run() {
        if (passes < 1 || passes > 100_000) {
            throw new BadInputException("--passes must be from 1 to 100000, but is " + passes);
        }
        List<DetectionFrame> frames = DetectionFiles.readAll(sequence);
        if (frames.isEmpty()) {
            throw BadInputException.in(sequence, "there are no frames to time");
        }
        AssociationSpeed speed = AssociationSpeed.measure(frames, passes);
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        "%.0f frames/s at the median of %d passes (%.0f to %.0f); %d frames, %.1f people in each%n",
                        speed.median(),
                        passes,
                        speed.slowest(),
                        speed.fastest(),
                        frames.size(),
                        speed.peoplePerFrame())
                .flush();
    }
}
