package org.grouptrack.cli.models;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.grouptrack.agent.models.internal.KnownModel;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.models.internal.ModelOrigin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "models",
        description = "Lists and fetches person detectors and re-identification models.",
        footer = "%nThey are kept in " + ModelCache.VARIABLE + ", or else in ~/.cache/grouptrack/models.%n%n"
                + "Example:%n  grouptrack models get yolox_nano")
final class ModelsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Override
    public void run() {
        list();
    }

    @Command(
            name = "list",
            description = "Shows each known model, and whether it has been fetched. This is the default.")
    void list() {
        ModelCache cache = ModelCache.usual();
        PrintWriter out = spec.commandLine().getOut();
        for (KnownModel model : KnownModel.ALL) {
            describe(model, out);
            String command = "grouptrack models get " + model.name();
            row(
                    out,
                    "file",
                    switch (cache.state(model)) {
                        case FETCHED -> cache.file(model).toString();
                        case MISSING -> "not fetched; run: " + command;
                        case DAMAGED -> cache.file(model) + " is damaged; run: " + command;
                    });
        }
    }

    @Command(name = "get", description = "Downloads known models, checks their SHA-256 and shows their terms.")
    int get(
            @Parameters(paramLabel = "NAME", arity = "1..*", description = "As `grouptrack models` lists them.")
                    List<String> names,
            @Option(
                            names = "--mirror",
                            paramLabel = "URL",
                            description = "An address or a folder that holds NAME.onnx. Default: "
                                    + ModelOrigin.VARIABLE + ", or else each model's own address.")
                    @Nullable
                    String mirror) {
        List<KnownModel> models =
                names.stream().distinct().map(KnownModel::require).toList();
        ModelOrigin origin = mirror == null ? ModelOrigin.usual() : ModelOrigin.mirror(mirror);
        ModelCache cache = ModelCache.usual();
        PrintWriter out = spec.commandLine().getOut();
        int status = ExitCode.OK;
        for (KnownModel model : models) {
            describe(model, out);
            if (cache.state(model) != ModelCache.State.FETCHED) {
                row(out, "from", origin.describe(model));
            }
            try {
                row(out, "file", cache.fetch(model, origin) + " (SHA-256 checked)");
                row(
                        out,
                        "use",
                        model.role() + ": " + model.name() + " in a site file, or --" + model.role() + " "
                                + model.name());
            } catch (IOException e) {
                spec.commandLine().getErr().println("grouptrack: " + e.getMessage() + "; nothing was kept");
                status = ExitCode.SOFTWARE;
            }
        }
        return status;
    }

    private static void describe(KnownModel model, PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "%s: %s, %s, %.1f MB%n",
                model.name(),
                model.role(),
                model.description(),
                model.bytes() / 1e6);
        row(out, "licence", model.licence());
        row(out, "trained on", model.trainingData());
        row(out, "SHA-256", model.sha256());
    }

    private static void row(PrintWriter out, String label, String value) {
        out.printf(Locale.ROOT, "  %-10s  %s%n", label, value);
        out.flush();
    }
}
