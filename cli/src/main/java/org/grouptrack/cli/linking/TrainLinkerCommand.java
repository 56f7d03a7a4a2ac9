package org.grouptrack.cli.linking;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.linker.paper.PaperTrainer;
import org.grouptrack.linker.training.Labels;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "linker",
        description = "Learns a site's linker from observations, with labels or from the traffic alone.",
        footer = {
            "%nExamples:",
            "  grouptrack train linker observations.jsonl --truth truth.csv --out model",
            "  grouptrack train linker observations.jsonl --ground per-camera --out model"
        })
final class TrainLinkerCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "OBSERVATIONS.jsonl", description = "One observation a line.")
    Path input;

    @Mixin
    UnitOptions units = new UnitOptions();

    @Option(names = "--truth", paramLabel = "CSV", description = "observation,identity; it may cover only some.")
    @Nullable
    Path truth;

    @Option(
            names = "--method",
            paramLabel = "default|paper",
            description = "paper trains the flat baseline of Solera et al., and needs --truth.")
    Method method = Method.DEFAULT;

    @Option(
            names = "--ground",
            paramLabel = "shared|per-camera",
            description = "Whether positions of different cameras compare; shared by default.")
    GroundMode ground = GroundMode.SHARED;

    @Mixin
    ModelOutput output;

    @Override
    public void run() {
        if (method == Method.PAPER && truth == null) {
            throw new BadInputException("--method paper learns from labels only; add --truth");
        }
        OutputFile.checkFolder(output.folder);
        List<Observation> observations = units.observations(input).observations();
        if (observations.isEmpty()) {
            throw BadInputException.in(input, "there are no observations to learn from");
        }
        PrintWriter err = spec.commandLine().getErr();
        Labels labels = truth == null ? null : Labels.ofObservations(ObservationTruth.read(truth, observations, err));
        if (labels != null && method == Method.PAPER) {
            output.write(PaperTrainer.train(observations, labels.identities(), ground, output.seed), observations, err);
        } else {
            output.write(output.train(observations, labels, ground), observations, ground, err);
        }
    }
}
