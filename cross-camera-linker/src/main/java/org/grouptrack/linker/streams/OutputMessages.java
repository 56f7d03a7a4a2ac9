package org.grouptrack.linker.streams;

import com.google.protobuf.Timestamp;
import java.time.Instant;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.MemberSpan;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.v1.CueShare;
import org.grouptrack.v1.GroundPath;

/** Turns the linker's results into their messages. */
final class OutputMessages {
    private OutputMessages() {}

    static org.grouptrack.v1.Identity of(Identity identity) {
        return org.grouptrack.v1.Identity.newBuilder()
                .setId(identity.id())
                .setZone(identity.zone())
                .setState(org.grouptrack.v1.Identity.State.valueOf(
                        identity.state().name()))
                .setSurvivorId(identity.survivorId())
                .setSize(identity.size())
                .setFirstSeenSeconds(identity.firstSeen())
                .setLastSeenSeconds(identity.lastSeen())
                .addAllParentIds(identity.parents())
                .addAllChildIds(identity.children())
                .build();
    }

    static org.grouptrack.v1.Visit of(Visit visit) {
        var message = org.grouptrack.v1.Visit.newBuilder()
                .setId(visit.id())
                .setIdentityId(visit.identityId())
                .setCamera(visit.camera())
                .setStartSeconds(visit.start())
                .setEndSeconds(visit.end())
                .setOpen(visit.open())
                .setSize(visit.size())
                .addAllObservationIds(visit.observationIds())
                .setPath(of(visit.path()));
        visit.members().forEach(span -> message.addMembers(of(span)));
        visit.handover().ifPresent(handover -> message.setHandover(of(handover)));
        return message.build();
    }

    static org.grouptrack.v1.IdentityEvent of(IdentityEvent event) {
        var message = org.grouptrack.v1.IdentityEvent.newBuilder()
                .setType(org.grouptrack.v1.IdentityEvent.Type.valueOf(
                        event.type().name()))
                .setIdentityId(event.identityId())
                .setZone(event.zone())
                .setTimeSeconds(event.time())
                .setCamera(event.camera())
                .setVisitId(event.visitId())
                .setSize(event.size())
                .setSurvivorId(event.survivorId())
                .addAllParentIds(event.parents())
                .addAllChildIds(event.children());
        event.handover().ifPresent(handover -> message.setHandover(of(handover)));
        return message.build();
    }

    static Timestamp timestamp(long epochMs) {
        Instant instant = Instant.ofEpochMilli(epochMs);
        return Timestamp.newBuilder()
                .setSeconds(instant.getEpochSecond())
                .setNanos(instant.getNano())
                .build();
    }

    private static org.grouptrack.v1.MemberSpan of(MemberSpan span) {
        var message = org.grouptrack.v1.MemberSpan.newBuilder()
                .setTrack(span.track())
                .setStartSeconds(span.start())
                .setEndSeconds(span.end())
                .setInferred(span.inferred())
                .setPreviousTrack(span.previousTrack())
                .setPersonId(span.person());
        span.headDegrees().ifPresent(message::setHeadDegrees);
        return message.build();
    }

    private static org.grouptrack.v1.Handover of(Handover handover) {
        var message = org.grouptrack.v1.Handover.newBuilder()
                .setFromVisitId(handover.fromVisitId())
                .setFromCamera(handover.fromCamera())
                .setSize(handover.size())
                .setScore(handover.score());
        for (Handover.Share share : handover.shares()) {
            message.addCueShares(CueShare.newBuilder().setCue(share.cue()).setShare(share.share()));
        }
        return message.build();
    }

    private static GroundPath of(Trajectory path) {
        GroundPath.Builder message = GroundPath.newBuilder();
        for (int i = 0; i < path.size(); i++) {
            message.addTimeSeconds(path.time(i)).addXMetres(path.x(i)).addYMetres(path.y(i));
        }
        return message.build();
    }
}
