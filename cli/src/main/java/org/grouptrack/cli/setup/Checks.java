package org.grouptrack.cli.setup;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.grouptrack.cli.site.SiteCommands;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Runs the {@code check} command on the saved file in the background, and keeps what the latest run has printed. */
final class Checks implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Checks.class);

    /** How far a run has come. */
    enum State {
        NONE,
        RUNNING,
        PASSED,
        FAILED
    }

    /** @param failure the command's last word when it fails */
    record Report(State state, List<String> lines, String failure) {}

    private record Run(StringWriter out, Future<String> failure) {}

    private final ExecutorService runner = Executors.newSingleThreadExecutor(new ThreadFactoryBuilder()
            .setDaemon(true)
            .setNameFormat("grouptrack-check")
            .build());
    private @Nullable Run latest;

    /** Starts a run, in place of any that is under way. */
    synchronized void start(Path file) {
        if (latest != null) {
            latest.failure().cancel(true);
        }
        StringWriter out = new StringWriter();
        latest = new Run(out, runner.submit(() -> check(file, out)));
    }

    private static String check(Path file, StringWriter out) {
        CommandLine root = new CommandLine(CommandSpec.create());
        SiteCommands.addTo(root);
        StringWriter failure = new StringWriter();
        root.setExpandAtFiles(false)
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(failure, true))
                .setExecutionExceptionHandler((cause, command, parsed) -> {
                    failure.write(
                            cause instanceof BadInputException
                                    ? String.valueOf(cause.getMessage())
                                    : Credentials.hide(cause.toString()));
                    return 1;
                });
        return root.execute("check", "--", file.toString()) == 0 ? "" : failure.toString();
    }

    synchronized Report report() {
        if (latest == null) {
            return new Report(State.NONE, List.of(), "");
        }
        boolean done = latest.failure().isDone();
        List<String> lines = latest.out().toString().lines().toList();
        if (!done) {
            return new Report(State.RUNNING, lines, "");
        }
        String failure = Objects.requireNonNull(Futures.getUnchecked(latest.failure()));
        return new Report(failure.isEmpty() ? State.PASSED : State.FAILED, lines, failure);
    }

    @Override
    public void close() {
        runner.shutdownNow();
        if (!Uninterruptibles.awaitTerminationUninterruptibly(runner, Duration.ofSeconds(5))) {
            LOG.warn("the check did not stop in time");
        }
    }
}
