package org.grouptrack.cli.query;

import com.google.common.base.Throwables;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import javax.net.ssl.SSLException;
import org.grouptrack.cli.internal.Table;
import org.grouptrack.cli.query.Answer.Format;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.CatchUpRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.WatchEventsRequest;
import org.grouptrack.v1.WatchEventsResponse;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

/** What all questions share: the connection, the format, watching, and putting failures in words. */
@Command(
        name = "query",
        description = "Asks a running service about identities, visits, cameras, routes, flows, counts and alerts.",
        subcommands = {
            Listings.Identities.class,
            Lookups.Get.class,
            Lookups.Observation.class,
            Lookups.Track.class,
            Listings.Visits.class,
            EventsCommand.class,
            Listings.Cameras.class,
            RoutesQuestion.class,
            Listings.Flows.class,
            CountsQuestion.class,
            AlertsQuestion.class,
            Lookups.Totals.class,
            Lookups.Erase.class
        },
        footer = {
            "%nExamples:",
            "  grouptrack query identities --min-size 2 --min-cameras 2",
            "  grouptrack query get ID --show handovers",
            "  grouptrack query flows --format csv > flows.csv",
            "  grouptrack query cameras --watch --server https://tracking.example.edu:8470"
        })
final class QueryCommand implements Callable<Integer> {
    private static final Duration CALL_LIMIT = Duration.ofSeconds(30);
    private static final Duration PAUSE = Duration.ofSeconds(1);

    /** Events are printed before their widths are known; these fit most. */
    private static final int[] EVENT_WIDTHS = {24, 9, 21, 12, 4, 14};

    @Spec
    private CommandSpec spec;

    @Mixin
    private Connection connection;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            scope = ScopeType.INHERIT,
            description = "table (the default), json or csv.")
    private Format format = Format.TABLE;

    @Option(
            names = "--watch",
            scope = ScopeType.INHERIT,
            description = "Keep asking, and print each answer that differs. With no question, print events.")
    private boolean watch;

    @Option(
            names = "--catch-up",
            scope = ScopeType.INHERIT,
            description = "First wait until the replica has read all that the linker has committed.")
    private boolean catchUp;

    /** Whether the service has answered, and then whether it has been lost since. */
    private boolean answered;

    private boolean lost;

    @Override
    public Integer call() {
        if (watch) {
            return follow(WatchEventsRequest.newBuilder(), Long.MAX_VALUE);
        }
        spec.commandLine().usage(spec.commandLine().getErr());
        return ExitCode.USAGE;
    }

    int run(Question question) {
        if (watch && question.changes()) {
            throw new BadInputException("--watch does not go with erase");
        }
        try (IdentityClient client = connection.open(question.changes())) {
            Supplier<GroupIdentityServiceBlockingStub> service =
                    () -> client.stub().withDeadlineAfter(CALL_LIMIT.toSeconds(), TimeUnit.SECONDS);
            String shown = "";
            do {
                try {
                    if (catchUp) {
                        service.get().catchUp(CatchUpRequest.getDefaultInstance());
                    }
                    shown = show(question.ask(service), shown);
                } catch (StatusRuntimeException e) {
                    bear(e);
                }
            } while (watch && paused());
            return ExitCode.OK;
        } catch (StatusRuntimeException e) {
            return report(e);
        }
    }

    private String show(Answer answer, String before) {
        heard();
        String text = answer.as(format, true);
        if (!text.equals(before)) {
            print(before.isEmpty() || format == Format.JSON ? text : "\n" + text);
        }
        if (answer.more() && before.isEmpty()) {
            spec.commandLine().getErr().println("There are more; --limit 0 shows all.");
        }
        return text;
    }

    int follow(WatchEventsRequest.Builder request, long limit) {
        try (IdentityClient client = connection.open(false)) {
            long left = limit;
            do {
                try {
                    Iterator<WatchEventsResponse> stream = client.stub().watchEvents(request.build());
                    while (left > 0 && isWanted() && stream.hasNext()) {
                        WatchEventsResponse response = stream.next();
                        request.setResumeToken(response.getResumeToken());
                        left -= response.hasEvent() ? 1 : 0;
                        showEvent(response);
                    }
                } catch (StatusRuntimeException e) {
                    bear(e);
                }
            } while (left > 0 && paused());
            return ExitCode.OK;
        } catch (StatusRuntimeException e) {
            return report(e);
        }
    }

    private void showEvent(WatchEventsResponse response) {
        if (response.hasEvent() || (!answered && format != Format.JSON)) {
            Table table = Tables.events(response.hasEvent() ? List.of(response) : List.of());
            print(new Answer(response, table).as(format, !answered, EVENT_WIDTHS));
        }
        heard();
    }

    private void heard() {
        if (lost) {
            spec.commandLine().getErr().println("The service answers again.");
        }
        answered = true;
        lost = false;
    }

    /** Outlasts a break in a watch that has begun; any other failure ends the command. */
    private void bear(StatusRuntimeException failure) {
        boolean passing = switch (failure.getStatus().getCode()) {
            case UNAVAILABLE, DEADLINE_EXCEEDED, RESOURCE_EXHAUSTED, UNKNOWN, INTERNAL, CANCELLED -> true;
            default -> false;
        };
        if (!answered || !passing) {
            throw failure;
        }
        if (!lost && isWanted()) {
            spec.commandLine().getErr().println("Lost the service at " + connection.address() + "; trying again.");
        }
        lost = true;
    }

    private int report(StatusRuntimeException failure) {
        Status status = failure.getStatus();
        String said = Table.plain(status.getDescription() == null ? status.getCode() : status.getDescription());
        String message = switch (status.getCode()) {
            case INVALID_ARGUMENT, NOT_FOUND, OUT_OF_RANGE, PERMISSION_DENIED -> throw new BadInputException(said);
            case UNAUTHENTICATED ->
                throw new BadInputException(
                        "the service wants a valid token; set GROUPTRACK_TOKEN or give --token-file");
            default -> status.getCause() == null ? connection.address() + " answered: " + said : unreachable(failure);
        };
        spec.commandLine().getErr().println("grouptrack: " + message);
        return ExitCode.SOFTWARE;
    }

    private String unreachable(StatusRuntimeException failure) {
        if (Throwables.getCausalChain(failure).stream().anyMatch(SSLException.class::isInstance)) {
            return "no trusted TLS connection to " + connection.address() + " ("
                    + Table.plain(
                            String.valueOf(Throwables.getRootCause(failure).getMessage()))
                    + "); check that it serves TLS under that name, and give its certificate with --ca";
        }
        return "no service answers at " + connection.address()
                + "; start one with 'grouptrack demo', 'run' or 'serve', or name another with --server";
    }

    private void print(String text) {
        PrintWriter out = spec.commandLine().getOut();
        out.print(text);
        out.flush();
    }

    private boolean paused() {
        LockSupport.parkNanos(PAUSE.toNanos());
        return isWanted();
    }

    /** False once the reader of the output, such as {@code head}, has gone. Only the stream itself knows that. */
    private static boolean isWanted() {
        return !Thread.currentThread().isInterrupted() && !System.out.checkError();
    }
}
