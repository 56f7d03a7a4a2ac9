package org.grouptrack.cli.scale;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Descriptor;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** What the scale benchmarks share: the simulated campus, the clean-up and the way to print. */
abstract class ScaleCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--groups-in-view", paramLabel = "MEAN", description = "Per camera, lone people included.")
    private double groupsInView = 10;

    @Option(names = "--embeddings", description = "People carry embeddings of 64 numbers, beside their colours.")
    private boolean embeddings;

    abstract void measure(Lifetime lifetime) throws InterruptedException, IOException;

    @Override
    public final Integer call() {
        try (Lifetime lifetime = new Lifetime().endingOnSignals()) {
            lifetime.await(lifetime.spawn("bench", () -> {
                try {
                    measure(lifetime);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }));
            return ExitCode.OK;
        } catch (InterruptedException stopped) {
            return ExitCode.SOFTWARE;
        }
    }

    /** One zone on a shared ground plane. */
    final CampusSettings campus(int cameras) {
        try {
            return CampusSettings.seeded(1)
                    .withCameras(cameras)
                    .withGroupsInView(groupsInView)
                    .withDescriptors(
                            embeddings ? Set.of(Descriptor.HSV, Descriptor.EMBEDDING) : Set.of(Descriptor.HSV));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    static Linker linker(CampusSettings campus) {
        return new Linker(LinkerModel.FORMAT.builtIn(), campus.ground());
    }

    static int positive(String option, int value) {
        if (value < 1) {
            throw new BadInputException(option + " must be at least 1, but is " + value);
        }
        return value;
    }

    static int windows(String option, int seconds) {
        return (int) Math.ceil(positive(option, seconds) / Observation.WINDOW_SECONDS);
    }

    final void print(String format, Object... values) {
        spec.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
        spec.commandLine().getOut().flush();
    }
}
