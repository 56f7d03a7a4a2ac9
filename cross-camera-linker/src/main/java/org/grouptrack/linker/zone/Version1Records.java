package org.grouptrack.linker.zone;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.handover.Passage;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.ErasedVisitRecord;
import org.grouptrack.v1.linker.IdentityRecord;
import org.grouptrack.v1.linker.MembershipRecord;
import org.grouptrack.v1.linker.NodeRecord;
import org.grouptrack.v1.linker.SpanRecord;
import org.grouptrack.v1.linker.VisitPartRecord;
import org.grouptrack.v1.linker.VisitRecord;

/**
 * Reads level two's records of format version 1 as today's messages. There, a person's id
 * was that of their first track. What was undecided is searched for afresh.
 */
@SuppressWarnings("deprecation")
final class Version1Records {
    private final Set<String> keys;
    private final Map<String, String> previousTracks = new HashMap<>();
    private boolean used;

    /** Takes the keys of all the zone's records. */
    Version1Records(Set<String> keys) {
        this.keys = keys;
    }

    /** For a kind of record that version 1 did not have. */
    static <M> M none(RecordReader in) {
        throw new IllegalArgumentException("it is of a kind that format version 1 does not have");
    }

    boolean wasUsed() {
        return used;
    }

    VisitRecord visit(RecordReader in) {
        used = true;
        VisitRecord.Builder visit = VisitRecord.newBuilder().setId(in.text()).setCamera(in.camera());
        visit.addAllWaiting(in.list(() -> StateMessages.toMessage(VisitUpdate.read(in))));
        NodeRecord.Builder node = in.nullable(() -> node(in));
        Optional.ofNullable(in.nullable(in::path)).map(StateMessages::toMessage).ifPresent(visit::setPath);
        visit.addAllObservationIds(in.texts()).addAllMemberships(in.list(() -> membership(in)));
        visit.addAllSourceIds(in.texts()).addAllParts(in.list(() -> part(in))).setOpen(in.flag());
        in.count();
        if (node != null && visit.getMembershipsCount() == 0) {
            visit.setNode(node);
            visit.addMemberships(MembershipRecord.newBuilder().setNodeId(node.getId()));
        }
        return visit.setFinal(node != null && node.getFinal()).build();
    }

    NodeRecord track(RecordReader in) {
        used = true;
        NodeRecord.Builder node = node(in).setTrack(in.text());
        String firstTrackId = in.text();
        return firstTrackId.isEmpty()
                ? node.build()
                : node.setPersonId(Ids.ofPerson(firstTrackId)).build();
    }

    IdentityRecord identity(RecordReader in) {
        used = true;
        IdentityRecord.Builder identity = IdentityRecord.newBuilder()
                .setId(in.text())
                .addAllParentIds(in.texts())
                .addAllChildIds(in.texts())
                .setSize(in.count());
        Company company = new Company(in.texts().stream().map(Ids::ofPerson).toList(), identity.getSize());
        return identity.setCompany(company.toMessage())
                .setColours(StateMessages.packed(in.floats()))
                .setAwaitedUntilSeconds(Double.NEGATIVE_INFINITY)
                .setFirstSeenSeconds(in.number())
                .setLastSeenSeconds(in.number())
                .build();
    }

    ErasedVisitRecord erased(RecordReader in) {
        used = true;
        String id = in.text();
        String successor = Ids.ofVisitAfterErasure(id);
        boolean wentOn = keys.contains(VisitState.PREFIX + successor) || keys.contains(ErasedVisits.PREFIX + successor);
        return ErasedVisitRecord.newBuilder()
                .setVisitId(id)
                .setSuccessorId(wentOn ? successor : "")
                .setUntilSeconds(in.number())
                .build();
    }

    /** A track with what its visits' records said of it. */
    NodeRecord completed(NodeRecord track) {
        String previous = previousTracks.get(track.getId());
        return previous == null
                ? track
                : track.toBuilder().setPreviousTrack(previous).build();
    }

    private static NodeRecord.Builder node(RecordReader in) {
        Passage passage = Passage.read(in);
        float[] embedding = Vectors.meanOfUnits(passage.stay().appearance().embeddings());
        return NodeRecord.newBuilder()
                .setId(passage.id())
                .setPersonId(Ids.ofPerson(passage.id()))
                .setFinal(passage.isSettled())
                .setExitTaken(passage.isTaken())
                .setEmbedding(StateMessages.packed(embedding))
                .setEmbeddingCount(Math.min(1, embedding.length))
                .setStay(StateMessages.toMessage(passage.stay().withoutEmbeddings()));
    }

    private MembershipRecord membership(RecordReader in) {
        in.text();
        MembershipRecord.Builder membership = MembershipRecord.newBuilder().setNodeId(in.text());
        previousTracks.put(membership.getNodeId(), in.text());
        return membership.addAllSpans(in.list(() -> span(in))).build();
    }

    private static SpanRecord span(RecordReader in) {
        SpanRecord.Builder span = SpanRecord.newBuilder()
                .setStartSeconds(in.number())
                .setEndSeconds(in.number())
                .setInferred(in.flag());
        in.optionalNumber().ifPresent(span::setHeadDegrees);
        return span.build();
    }

    private static VisitPartRecord part(RecordReader in) {
        String id = in.text();
        List<String> tracks = in.texts();
        String identityId = in.text();
        Handover handover = in.nullable(() ->
                new Handover(in.text(), in.text(), in.list(() -> new Handover.Share(in.text(), in.number()))));
        return new VisitPart(id, tracks, identityId, Company.UNKNOWN, handover).toMessage();
    }
}
