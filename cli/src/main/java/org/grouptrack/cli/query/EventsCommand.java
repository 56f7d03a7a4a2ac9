package org.grouptrack.cli.query;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.WatchEventsRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

/** Prints events as they happen. */
@Command(
        name = "events",
        aliases = "watch",
        description = "Prints events as they happen, and resumes by itself after a break.",
        footer = "%nExample:%n  grouptrack query events --type split,merged --from-start --format json")
final class EventsCommand implements Callable<Integer> {
    @ParentCommand
    private QueryCommand query;

    @Option(names = "--from-start", description = "Start at the oldest event kept, not now.")
    private boolean fromStart;

    @Option(names = "--resume", paramLabel = "TOKEN", description = "Start right after the event with this token.")
    private String token = "";

    @Option(names = "--camera", paramLabel = "ID", description = "In this camera.")
    private String camera = "";

    @Option(names = "--zone", paramLabel = "ZONE", description = "Of this zone.")
    private String zone = "";

    @Option(names = "--identity", paramLabel = "ID", description = "That name this identity.")
    private String identity = "";

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            split = ",",
            description = "created, finalised, handover, retired, split, merged, reunited, expired or erased.")
    private List<IdentityEvent.Type> types = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "Stop after so many events (default: never).")
    private long limit = Long.MAX_VALUE;

    @Override
    public Integer call() {
        if (limit < 0) {
            throw new BadInputException("--limit cannot be negative, but is " + limit);
        }
        if (types.contains(IdentityEvent.Type.UNRECOGNIZED) || types.contains(IdentityEvent.Type.TYPE_UNSPECIFIED)) {
            throw new BadInputException("--type must name a type of event; see --help");
        }
        return query.follow(
                WatchEventsRequest.newBuilder()
                        .setFromStart(fromStart)
                        .setResumeToken(token)
                        .setCamera(camera)
                        .setZone(zone)
                        .setIdentityId(identity)
                        .addAllTypes(types),
                limit == 0 ? Long.MAX_VALUE : limit);
    }
}
