package org.grouptrack.cli.linking;

import java.io.File;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.cli.internal.LayoutTable;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.model.ModelFormat;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.internal.replay.Replay;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.paper.PaperLinker;
import org.grouptrack.linker.paper.PaperModel;
import org.grouptrack.linker.zone.ZoneLinker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "link",
        description = "Links a file of observations into identities, as the live job would.",
        footer = {"%nExample:", "  grouptrack link observations.jsonl --model model --out links.csv"})
final class LinkCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "OBSERVATIONS.jsonl", description = "One observation a line.")
    Path input;

    @Mixin
    UnitOptions units = new UnitOptions();

    @Option(names = "--model", paramLabel = "DIR", description = "A model folder; the built-in model by default.")
    @Nullable
    Path model;

    @Option(names = "--out", required = true, paramLabel = "FILE", description = "Gets observation,identity.")
    Path out;

    @Option(
            names = "--ground",
            paramLabel = "shared|per-camera",
            description = "Whether positions of different cameras compare; shared by default.")
    GroundMode ground = GroundMode.SHARED;

    @Option(
            names = "--method",
            paramLabel = "default|paper",
            description = "By default, the method that the model folder was last trained with. Without a trained model,"
                    + " the paper's method has unlearned weights.")
    @Nullable
    Method method;

    @Mixin
    LimitOptions limits;

    @Override
    public void run() {
        LinkingSettings settings = limits.settings();
        ModelFolder folder = ModelFolder.of(model);
        Optional<LinkerModel> own = folder.find(LinkerModel.FORMAT);
        Optional<PaperModel> paper = folder.find(PaperModel.FORMAT);
        List<Observation> observations = units.observations(input).observations();
        PrintWriter err = spec.commandLine().getErr();
        Method chosen = method != null ? method : lastTrained();
        if (method == null && own.isPresent() && paper.isPresent()) {
            err.printf(
                    "%s holds a model for each method, so the newer is used: --method %s.%n",
                    model, chosen.name().toLowerCase(Locale.ROOT));
        }
        Map<String, String> links = chosen == Method.PAPER
                ? new PaperLinker(paper.orElse(PaperModel.UNLEARNED), ground).link(observations)
                : link(new Linker(own.orElseGet(LinkerModel.FORMAT::builtIn), ground, settings), observations, err);
        OutputFile.csv(out, List.of("observation", "identity"), rows -> {
            for (Observation observation : observations) {
                rows.accept(List.of(observation.id(), Objects.requireNonNull(links.get(observation.id()))));
            }
        });
        err.printf(
                Locale.ROOT,
                "Linked %d observations into %d identities. Wrote %s.%n",
                observations.size(),
                new HashSet<>(links.values()).size(),
                out);
    }

    /** Links, and prints what was learned about the cameras on the way. */
    private static Map<String, String> link(Linker linker, List<Observation> observations, PrintWriter err) {
        ZoneLinker zone = linker.zone("default", Map.of());
        LinkResult result = Replay.link(observations, camera -> linker.camera(camera, Map.of()), zone);
        List<String> cameras =
                observations.stream().map(Observation::camera).distinct().toList();
        if (cameras.size() > 1) {
            err.print(LayoutTable.of(zone.site(), cameras).aligned(true));
        }
        return result.links();
    }

    private Method lastTrained() {
        return writtenMillis(PaperModel.FORMAT) > writtenMillis(LinkerModel.FORMAT) ? Method.PAPER : Method.DEFAULT;
    }

    /** An absent model is older than any other. */
    private long writtenMillis(ModelFormat<?> format) {
        File file = model == null ? null : model.resolve(format.fileName()).toFile();
        return file != null && file.exists() ? file.lastModified() : Long.MIN_VALUE;
    }
}
