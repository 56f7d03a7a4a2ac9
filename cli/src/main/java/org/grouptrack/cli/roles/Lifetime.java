package org.grouptrack.cli.roles;

import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sun.misc.Signal;
import sun.misc.SignalHandler;

/** The running parts of a command. Any of them failing, or a signal, ends every wait; closing stops them all. */
public final class Lifetime implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

    /** The status that a shell gives a command that Ctrl-C has killed. */
    private static final int KILLED = 130;

    /** A wrapper that passes on the terminal's Ctrl-C delivers it twice within this time. */
    private static final Duration ECHO = Duration.ofMillis(500);

    private static final Duration STEP_STOP_LIMIT = Duration.ofSeconds(3);

    private final Deque<AutoCloseable> parts = new ConcurrentLinkedDeque<>();
    private final CompletableFuture<Void> end = new CompletableFuture<>();

    private volatile Supplier<Optional<RuntimeException>> explanation = Optional::empty;
    private boolean signalled;
    private long firstSignalNanos;

    /** Work that may wait for long. */
    @FunctionalInterface
    public interface Step {
        void run() throws InterruptedException;
    }

    /**
     * Makes Ctrl-C and SIGTERM an orderly stop, and a second signal an immediate one. A shutdown hook would race with
     * those of the libraries, and could not choose the exit status.
     */
    public Lifetime endingOnSignals() {
        for (String name : List.of("INT", "TERM")) {
            Signal signal = new Signal(name);
            SignalHandler before = Signal.handle(signal, this::onSignal);
            keep(() -> Signal.handle(signal, before));
        }
        return this;
    }

    /** Takes on a part, to be closed before those taken on earlier. */
    public <T extends AutoCloseable> T keep(T part) {
        parts.push(part);
        return part;
    }

    /** Ends the lifetime if the given work fails. */
    public void watch(CompletableFuture<?> work) {
        work.whenComplete((result, failure) -> {
            if (failure != null) {
                end.completeExceptionally(explained(failure));
            }
        });
    }

    /** Takes a test for a cause that, when it is present, is reported in place of any failure. */
    void explainFailures(Supplier<Optional<RuntimeException>> cause) {
        explanation = cause;
    }

    Throwable explained(Throwable failure) {
        return explanation.get().map(Throwable.class::cast).orElse(failure);
    }

    /** Starts a step on a thread of its own, which is interrupted on closing. Its failure ends the lifetime. */
    public CompletableFuture<Void> spawn(String name, Step step) {
        CompletableFuture<Void> done = new CompletableFuture<>();
        Thread thread = new Thread(
                () -> {
                    try {
                        step.run();
                        done.complete(null);
                    } catch (InterruptedException | RuntimeException | Error e) {
                        done.completeExceptionally(e);
                    }
                },
                "grouptrack-" + name);
        thread.setDaemon(true);
        thread.start();
        keep(() -> {
            thread.interrupt();
            // What the step uses is closed next, and native code does not survive being closed under its feet.
            thread.join(STEP_STOP_LIMIT.toMillis());
        });
        watch(done);
        return done;
    }

    /** Runs work that may wait for long, and returns its result unless the lifetime ends first. */
    public <T> T call(Work<T> work) throws InterruptedException {
        CompletableFuture<T> result = new CompletableFuture<>();
        await(spawn("start", () -> result.complete(work.call())));
        return result.join();
    }

    /** Work with a result. */
    @FunctionalInterface
    public interface Work<T> {
        T call() throws InterruptedException;
    }

    /**
     * Waits for work to finish.
     *
     * @throws InterruptedException if a signal comes first
     * @throws CompletionException if the work, or any other part, fails
     */
    public void await(CompletableFuture<?> work) throws InterruptedException {
        try {
            CompletableFuture.anyOf(end, work).get();
        } catch (ExecutionException e) {
            throw new CompletionException(explained(Objects.requireNonNullElse(e.getCause(), e)));
        }
        if (end.isDone() && !work.isDone()) {
            throw new InterruptedException();
        }
    }

    /** Waits for a signal or a failure, and so always throws. */
    void awaitEnd() throws InterruptedException {
        await(new CompletableFuture<Void>());
    }

    @Override
    public void close() {
        end.complete(null);
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("a part did not stop cleanly: {}", e.toString());
            }
        }
    }

    private synchronized void onSignal(Signal signal) {
        if (!signalled) {
            signalled = true;
            firstSignalNanos = System.nanoTime();
            LOG.info("stopping; a second Ctrl-C ends it at once");
            end.complete(null);
        } else if (System.nanoTime() - firstSignalNanos > ECHO.toNanos()) {
            Runtime.getRuntime().halt(KILLED);
        }
    }
}
