package org.grouptrack.linker.zone;

import java.util.List;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.jspecify.annotations.Nullable;

/**
 * The people of a visit who share an identity, published as one {@link Visit}. Nearly every visit is one part. It has
 * more when the group detector put strangers together for a moment, and each then keeps their own identity.
 *
 * @param id the visit's own id for its main part
 * @param tracks the members of a further part; empty for the main part, which has all others and the observations
 */
record Part(
        String id,
        List<String> tracks,
        String identityId,
        @Nullable Handover handover) {
    /** The main part of a visit that continues nothing. */
    static Part founding(String visitId) {
        return new Part(visitId, List.of(), Ids.ofIdentity(visitId), null);
    }

    /** The identity that this part would found. */
    String ownIdentityId() {
        return Ids.ofIdentity(id);
    }

    String fromVisitId() {
        return handover == null ? "" : handover.fromVisitId();
    }

    void write(RecordWriter out) {
        out.text(id)
                .texts(tracks)
                .text(identityId)
                .nullable(
                        handover,
                        link -> out.text(link.fromVisitId())
                                .text(link.fromCamera())
                                .list(
                                        link.shares(),
                                        share -> out.text(share.cue()).number(share.share())));
    }

    static Part read(RecordReader in) {
        return new Part(
                in.text(),
                in.texts(),
                in.text(),
                in.nullable(() ->
                        new Handover(in.text(), in.text(), in.list(() -> new Handover.Share(in.text(), in.number())))));
    }
}
