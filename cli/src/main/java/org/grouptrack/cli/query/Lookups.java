package org.grouptrack.cli.query;

import java.util.List;
import java.util.function.Supplier;
import org.grouptrack.v1.EraseIdentityRequest;
import org.grouptrack.v1.EraseIdentityResponse;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.GetSiteRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.LookupObservationRequest;
import org.grouptrack.v1.LookupTrackRequest;
import org.grouptrack.v1.Site;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The questions about one thing. */
final class Lookups {
    private Lookups() {}

    /** A question whose answer is one identity, of which a table shows one part. */
    abstract static class OfIdentity extends Question {
        enum Part {
            VISITS,
            SUMMARY,
            HANDOVERS,
            MEMBERS
        }

        @Option(
                names = "--show",
                paramLabel = "PART",
                description = "visits (the default), summary with lineage, handovers or members. JSON has them all.")
        private Part part = Part.VISITS;

        abstract Identity find(GroupIdentityServiceBlockingStub service);

        @Override
        final Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
            Identity identity = find(service.get());
            return new Answer(
                    identity,
                    switch (part) {
                        case VISITS -> Tables.visits(identity.getVisitsList());
                        case SUMMARY -> Tables.identities(List.of(identity));
                        case HANDOVERS -> Tables.handovers(identity.getVisitsList());
                        case MEMBERS -> Tables.members(identity.getVisitsList());
                    });
        }
    }

    @Command(
            name = "get",
            aliases = "identity",
            description = "Shows one identity. A retired id gives its survivor.",
            footer = "%nExample:%n  grouptrack query get ID --show handovers")
    static final class Get extends OfIdentity {
        @Parameters(paramLabel = "ID", description = "The identity's id.")
        private String id;

        @Override
        Identity find(GroupIdentityServiceBlockingStub service) {
            return service.getIdentity(GetIdentityRequest.newBuilder().setId(id).build());
        }
    }

    @Command(
            name = "observation",
            description = "Shows the identity that an observation belongs to.",
            footer = "%nExample:%n  grouptrack query observation o0085 --show summary")
    static final class Observation extends OfIdentity {
        @Parameters(paramLabel = "ID", description = "The observation's id.")
        private String id;

        @Override
        Identity find(GroupIdentityServiceBlockingStub service) {
            return service.lookupObservation(
                    LookupObservationRequest.newBuilder().setObservationId(id).build());
        }
    }

    @Command(
            name = "track",
            description = "Shows the identity that a person belonged to.",
            footer = "%nExample:%n  grouptrack query track west 17 --at 642.5 --show members")
    static final class Track extends OfIdentity {
        @Parameters(index = "0", paramLabel = "CAMERA", description = "The camera's id.")
        private String camera;

        @Parameters(index = "1", paramLabel = "TRACK", description = "The person's track id in that camera.")
        private String track;

        @Option(
                names = "--at",
                paramLabel = "TIME",
                converter = Interval.Time.class,
                description = "Seconds or an instant (default: when the person was last seen).")
        private @Nullable Double time;

        @Override
        Identity find(GroupIdentityServiceBlockingStub service) {
            var request = LookupTrackRequest.newBuilder().setCamera(camera).setTrack(track);
            if (time != null) {
                request.setTimeSeconds(time);
            }
            return service.lookupTrack(request.build());
        }
    }

    @Command(
            name = "site",
            description = "Shows the site's totals, and how fresh the replica's view is.",
            footer = "%nExample:%n  grouptrack query site --format json")
    static final class Totals extends Question {
        @Override
        Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
            Site site = service.get().getSite(GetSiteRequest.getDefaultInstance());
            return new Answer(site, Tables.site(site));
        }
    }

    @Command(
            name = "erase",
            description = "Erases an identity with its visits, for good. Needs an admin's token.",
            footer = "%nExample:%n  grouptrack query erase ID --token-file admin-token")
    static final class Erase extends Question {
        @Parameters(paramLabel = "ID", description = "The identity's id.")
        private String id;

        @Override
        Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
            EraseIdentityResponse erased = service.get()
                    .eraseIdentity(EraseIdentityRequest.newBuilder().setId(id).build());
            return new Answer(erased, Tables.erased(erased));
        }

        @Override
        boolean changes() {
            return true;
        }
    }
}
