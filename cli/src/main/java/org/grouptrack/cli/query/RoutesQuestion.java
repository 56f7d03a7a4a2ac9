package org.grouptrack.cli.query;

import java.util.function.Supplier;
import org.grouptrack.cli.internal.LayoutTable;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.ListRoutesRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack query routes}. */
@Command(
        name = "routes",
        description = "Shows what the site has learned: routes, overlaps, clock offsets, and cameras without a route.",
        footer = "%nExample:%n  grouptrack query routes --watch")
final class RoutesQuestion extends Question {
    @Option(names = "--zone", paramLabel = "ZONE", description = "Of this zone.")
    private String zone = "";

    @Override
    Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
        var request = ListRoutesRequest.newBuilder().setZone(zone).build();
        var all = Pages.join(request, 0, page -> service.get().listRoutes(page));
        return new Answer(all, LayoutTable.of(all.getCamerasList()));
    }
}
