package org.grouptrack.cli.query;

import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Handover;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;

/** Records as the linker would publish them. */
final class Records {
    private Records() {}

    static Identity.Builder identity(String id, int size, double first, double last) {
        return Identity.newBuilder()
                .setId(id)
                .setZone("main")
                .setState(Identity.State.FINAL)
                .setSize(size)
                .setFirstSeenSeconds(first)
                .setLastSeenSeconds(last);
    }

    static Identity.Builder retired(String id, String survivor) {
        return identity(id, 2, 0, 0).setState(Identity.State.RETIRED).setSurvivorId(survivor);
    }

    /** A visit of two people, with the observation {@code o-ID} and the track {@code t-ID} of the person {@code p-IDENTITY}. */
    static Visit.Builder visit(String id, String identity, String camera, double start, double end) {
        return Visit.newBuilder()
                .setId(id)
                .setIdentityId(identity)
                .setCamera(camera)
                .setStartSeconds(start)
                .setEndSeconds(end)
                .setSize(2)
                .addObservationIds("o-" + id)
                .addMembers(MemberSpan.newBuilder()
                        .setTrack("t-" + id)
                        .setPersonId("p-" + identity)
                        .setStartSeconds(start)
                        .setEndSeconds(end))
                .setPath(GroundPath.newBuilder()
                        .addTimeSeconds(start)
                        .addXMetres(start)
                        .addYMetres(0)
                        .addTimeSeconds(end)
                        .addXMetres(end)
                        .addYMetres(5));
    }

    static Handover.Builder from(String visit, String camera) {
        return Handover.newBuilder().setFromVisitId(visit).setFromCamera(camera);
    }

    static IdentityEvent.Builder event(IdentityEvent.Type type, String identity) {
        return IdentityEvent.newBuilder()
                .setType(type)
                .setIdentityId(identity)
                .setZone("main")
                .setCamera("gate");
    }
}
