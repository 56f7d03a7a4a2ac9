package org.grouptrack.cli.setup;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.models.internal.ModelOrigin;
import org.grouptrack.cli.roles.Lifetime;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Serves the setup page until it is stopped. */
@Command(
        name = "setup",
        description = "Opens a page on this machine for adding, seeing and calibrating cameras, and for alerts.",
        footer = {"", "Example:", "  grouptrack setup site.yaml"})
final class SetupCommand implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(SetupCommand.class);

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "SITE.yaml", description = "The site file to change or to make, or its folder.")
    Path target;

    @Option(names = "--port", paramLabel = "P", description = "The port on 127.0.0.1; 0 for any. Default: 8471.")
    int port = 8471;

    @Override
    public void run() {
        Path file = Files.isDirectory(target) ? target.resolve("site.yaml") : target;
        PrintWriter out = spec.commandLine().getOut();
        try (Lifetime lifetime = new Lifetime().endingOnSignals()) {
            Draft draft = lifetime.keep(new Draft(file));
            SetupApi api = lifetime.keep(new SetupApi(draft, ModelCache.usual(), ModelOrigin.usual()));
            lifetime.keep(new SetupServer(api, port, address -> {
                out.println(address);
                out.flush();
            }));
            LOG.info("Open that address in a browser on this machine. It works once. Ctrl-C ends setup.");
            lifetime.await(new CompletableFuture<Void>());
        } catch (InterruptedException stopped) {
            LOG.info("Setup has ended.");
        }
    }
}
