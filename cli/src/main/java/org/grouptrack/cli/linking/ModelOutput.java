package org.grouptrack.cli.linking;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.grouptrack.cli.internal.LayoutTable;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.report.TrainingReport;
import org.grouptrack.linker.internal.replay.SiteTraining;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.paper.PaperModel;
import org.grouptrack.linker.paper.PaperTrainer;
import org.grouptrack.linker.training.ClusterFit;
import org.grouptrack.linker.training.Fit;
import org.grouptrack.linker.training.Labels;
import org.grouptrack.linker.training.TrainedLinker;
import org.grouptrack.linker.training.TrainingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that the training commands share, and the writing of a linker model with its report. */
final class ModelOutput {
    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The model folder. Other models in it are kept.")
    Path folder;

    @Option(names = "--seed", paramLabel = "N", description = "Decides the order of the examples; 0 by default.")
    long seed;

    /** The models that the folder holds already, beside which the new linker will run. */
    ModelFolder held() {
        return ModelFolder.of(Files.isDirectory(folder) ? folder : null);
    }

    /** Learns from the labels or, without any, from the traffic alone. */
    TrainedLinker train(List<Observation> observations, @Nullable Labels labels, GroundMode ground) {
        return SiteTraining.train(
                observations, labels, LinkerModel.FORMAT.builtIn(), ground, TrainingOptions.seeded(seed));
    }

    void write(TrainedLinker trained, List<Observation> observations, GroundMode ground, PrintWriter err) {
        TrainingReport report = new TrainingReport(camerasOf(observations));
        for (Fit fit : trained.fits()) {
            report.convergence(nameOf(fit), fit.history()).importance(trained.model(), fit.level(), ground);
        }
        trained.clusterings().forEach(fit -> report.convergence(fit.name(), fit.history()));
        err.print(
                LayoutTable.of(trained.model(), ground, camerasOf(observations)).aligned(true));
        writeModel(trained, err);
        err.printf("Wrote %s.%n", report.transits(trained.model()).write(folder));
    }

    void write(PaperTrainer.Result trained, List<Observation> observations, PrintWriter err) {
        ModelFolder.write(folder, PaperModel.FORMAT, trained.model());
        Path report = new TrainingReport(camerasOf(observations))
                .convergence("paper", trained.training().history())
                .importance(trained.model())
                .write(folder);
        err.printf("Wrote %s and %s.%n", folder.resolve(PaperModel.FORMAT.fileName()), report);
    }

    void writeModel(TrainedLinker trained, PrintWriter err) {
        for (Fit fit : trained.fits()) {
            if (!fit.history().isEmpty()) {
                err.printf(
                        Locale.ROOT,
                        "Learned to link %s from %d links in %d epochs%s: duality gap %.3f.%n",
                        nameOf(fit),
                        fit.links(),
                        fit.history().size(),
                        fit.converged() ? "" : ", without converging",
                        fit.history().get(fit.history().size() - 1).gap());
            }
        }
        for (ClusterFit fit : trained.clusterings()) {
            err.printf(
                    Locale.ROOT,
                    "Learned to cluster %s from %d edges in %d epochs%s.%n",
                    fit.name(),
                    fit.edges(),
                    fit.history().size(),
                    fit.converged() ? "" : ", without converging");
        }
        if (trained.fits().isEmpty() && trained.clusterings().isEmpty()) {
            err.println("There was no link to learn from, so the linker keeps the built-in weights.");
        }
        ModelFolder.write(folder, LinkerModel.FORMAT, trained.model());
        err.printf("Wrote %s.%n", folder.resolve(LinkerModel.FORMAT.fileName()));
    }

    private static String nameOf(Fit fit) {
        return fit.level().name().toLowerCase(Locale.ROOT);
    }

    private static List<String> camerasOf(List<Observation> observations) {
        return observations.stream().map(Observation::camera).distinct().toList();
    }
}
