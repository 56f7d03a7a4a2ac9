package org.grouptrack.cli.site;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.core.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a commented site file to start from. */
@Command(
        name = "init",
        description = "Writes a commented site file to start from. It never replaces one.",
        footer = {"", "Example:", "  grouptrack init campus.yaml"})
final class InitCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "SITE.yaml",
            description = "The file to write, or its folder. Default: site.yaml.")
    Path target = Path.of("site.yaml");

    @Override
    public Integer call() throws IOException {
        Path file = Files.isDirectory(target) ? target.resolve("site.yaml") : target;
        if (Files.isRegularFile(file)) {
            throw BadInputException.in(file, "the file exists; name another");
        }
        try (InputStream template = Objects.requireNonNull(InitCommand.class.getResourceAsStream("site.yaml"))) {
            OutputFile.text(file, writer -> writer.write(new String(template.readAllBytes(), StandardCharsets.UTF_8)));
        }
        spec.commandLine()
                .getErr()
                .println("Wrote " + file + ". Put your cameras in it, then: grouptrack check " + file);
        return ExitCode.OK;
    }
}
