package org.grouptrack.cli.query;

import java.util.function.Supplier;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.IdentityView;
import org.grouptrack.v1.ListCamerasRequest;
import org.grouptrack.v1.ListFlowsRequest;
import org.grouptrack.v1.ListIdentitiesRequest;
import org.grouptrack.v1.ListVisitsRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The questions whose answer is a list. */
final class Listings {
    static final String LIMIT = "The most rows to show; 0 for all (default: 1000).";

    private Listings() {}

    @Command(
            name = "identities",
            aliases = "list",
            description = "Lists identities, newest first.",
            footer = "%nExample:%n  grouptrack query identities --camera gate --min-size 2 --present --watch")
    static final class Identities extends Question {
        @Option(names = "--search", paramLabel = "TEXT", description = "With this label, or whose id starts with this.")
        private String search = "";

        @Option(names = "--camera", paramLabel = "ID", description = "Seen by this camera.")
        private String camera = "";

        @Option(names = "--zone", paramLabel = "ZONE", description = "Of this zone.")
        private String zone = "";

        @Mixin
        private Interval interval;

        @Option(names = "--min-size", paramLabel = "N", description = "Of at least so many people.")
        private int minSize;

        @Option(names = "--max-size", paramLabel = "N", description = "Of at most so many people.")
        private int maxSize;

        @Option(names = "--min-cameras", paramLabel = "N", description = "Seen by at least so many cameras.")
        private int minCameras;

        @Option(names = "--present", negatable = true, description = "In view now, or not.")
        private @Nullable Boolean present;

        @Option(names = "--full", description = "In JSON, give each visit's observations, members, path and handover.")
        private boolean full;

        @Option(names = "--limit", paramLabel = "N", description = LIMIT)
        private int limit = 1_000;

        @Override
        Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
            var request = ListIdentitiesRequest.newBuilder()
                    .setSearch(search)
                    .setCamera(camera)
                    .setZone(zone)
                    .setMinSize(minSize)
                    .setMaxSize(maxSize)
                    .setMinCameras(minCameras)
                    .setView(full ? IdentityView.IDENTITY_VIEW_FULL : IdentityView.IDENTITY_VIEW_BASIC);
            interval.applyTo(request::setStartSeconds, request::setEndSeconds);
            if (present != null) {
                request.setPresent(present);
            }
            var all = Pages.join(request.build(), limit, page -> service.get().listIdentities(page));
            return new Answer(
                    all,
                    Tables.identities(all.getIdentitiesList()),
                    !all.getNextPageToken().isEmpty());
        }
    }

    @Command(
            name = "visits",
            description = "Lists visits, newest first.",
            footer = "%nExample:%n  grouptrack query visits --camera gate --limit 0 --format csv > gate.csv")
    static final class Visits extends Question {
        @Option(names = "--identity", paramLabel = "ID", description = "Of this identity.")
        private String identity = "";

        @Option(names = "--camera", paramLabel = "ID", description = "To this camera.")
        private String camera = "";

        @Mixin
        private Interval interval;

        @Option(names = "--open", negatable = true, description = "Still going on, or not.")
        private @Nullable Boolean open;

        @Option(names = "--limit", paramLabel = "N", description = LIMIT)
        private int limit = 1_000;

        @Override
        Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
            var request = ListVisitsRequest.newBuilder().setIdentityId(identity).setCamera(camera);
            interval.applyTo(request::setStartSeconds, request::setEndSeconds);
            if (open != null) {
                request.setOpen(open);
            }
            var all = Pages.join(request.build(), limit, page -> service.get().listVisits(page));
            return new Answer(
                    all,
                    Tables.visits(all.getVisitsList()),
                    !all.getNextPageToken().isEmpty());
        }
    }

    @Command(
            name = "cameras",
            description = "Lists cameras with their health, lag and clock offset.",
            footer = "%nExample:%n  grouptrack query cameras --watch")
    static final class Cameras extends Question {
        @Option(names = "--zone", paramLabel = "ZONE", description = "Of this zone.")
        private String zone = "";

        @Override
        Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
            var request = ListCamerasRequest.newBuilder().setZone(zone).build();
            var all = Pages.join(request, 0, page -> service.get().listCameras(page));
            return new Answer(all, Tables.cameras(all.getCamerasList()));
        }
    }

    @Command(
            name = "flows",
            description = "Counts the walks from one camera to another.",
            footer = "%nExample:%n  grouptrack query flows --from 2026-03-01T08:00:00Z --to 2026-03-01T09:00:00Z")
    static final class Flows extends Question {
        @Option(names = "--camera", paramLabel = "ID", description = "From or to this camera.")
        private String camera = "";

        @Mixin
        private Interval interval;

        @Override
        Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
            var request = ListFlowsRequest.newBuilder().setCamera(camera);
            interval.applyTo(request::setStartSeconds, request::setEndSeconds);
            var all = Pages.join(request.build(), 0, page -> service.get().listFlows(page));
            return new Answer(all, Tables.flows(all.getFlowsList()));
        }
    }
}
