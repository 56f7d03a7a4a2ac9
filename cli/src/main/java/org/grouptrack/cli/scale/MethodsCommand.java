package org.grouptrack.cli.scale;

import java.nio.file.Path;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.evaluation.scale.MethodRace;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.linker.paper.PaperLinker;
import org.grouptrack.linker.paper.PaperModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench methods}. */
@Command(
        name = "methods",
        description = "Times the default method and the paper's on the same simulated observations.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench methods --cameras 16"})
final class MethodsCommand extends ScaleCommand {
    @Option(names = "--cameras", description = "All in one zone.")
    private int cameras = 16;

    @Option(names = "--seconds", description = "The simulated time.")
    private int seconds = 600;

    @Option(
            names = "--model",
            paramLabel = "DIR",
            description = "Weights for the paper's method; without them, its unlearned ones.")
    private @Nullable Path model;

    @Override
    void measure(Lifetime lifetime) {
        CampusSettings campus = campus(cameras);
        PaperModel weights = ModelFolder.of(model).find(PaperModel.FORMAT).orElse(PaperModel.UNLEARNED);
        MethodRace race = MethodRace.run(
                linker(campus), new PaperLinker(weights, campus.ground()), campus, positive("--seconds", seconds));
        print("%d simulated cameras, %d observations", cameras, race.observations());
        print(
                "default: %.3f CPU s, IDF1 %.1f",
                race.standard().seconds(), race.standard().idf1());
        print(
                "paper: %.3f CPU s, IDF1 %.1f",
                race.paper().seconds(), race.paper().idf1());
        print(
                "the default is %.0f times as fast",
                race.paper().seconds() / race.standard().seconds());
    }
}
