package org.grouptrack.linker.zone;

import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.v1.linker.VisitPartRecord;
import org.jspecify.annotations.Nullable;

/**
 * The people of a visit who share an identity, published as one {@link Visit}. Nearly every visit is one part. It has
 * more when the group detector put strangers together for a moment, and each then keeps their own identity.
 *
 * @param id the visit's own id for its main part
 * @param tracks the members of a further part; empty for the main part, which has all others and the observations
 */
record VisitPart(
        String id,
        List<String> tracks,
        String identityId,
        Company company,
        @Nullable Handover handover) {
    VisitPart {
        if (handover != null && handover.size() != company.size()) {
            handover = new Handover(handover.fromVisitId(), handover.fromCamera(), handover.shares(), company.size());
        }
    }

    /** The main part of a visit that continues nothing. */
    static VisitPart founding(String visitId) {
        return new VisitPart(visitId, List.of(), Ids.ofIdentity(visitId), Company.UNKNOWN, null);
    }

    static VisitPart of(VisitPartRecord record) {
        List<Handover.Share> shares = IntStream.range(0, record.getCuesCount())
                .mapToObj(i -> new Handover.Share(record.getCues(i), record.getShares(i)))
                .toList();
        return new VisitPart(
                record.getId(),
                List.copyOf(record.getTracksList()),
                record.getIdentityId(),
                Company.of(record.getCompany()),
                record.getFromVisitId().isEmpty()
                        ? null
                        : new Handover(record.getFromVisitId(), record.getFromCamera(), shares));
    }

    /** The identity that this part would found. */
    String ownIdentityId() {
        return Ids.ofIdentity(id);
    }

    boolean founds() {
        return identityId.equals(ownIdentityId());
    }

    VisitPartRecord toMessage() {
        VisitPartRecord.Builder record =
                VisitPartRecord.newBuilder().setId(id).setIdentityId(identityId).setCompany(company.toMessage());
        tracks.forEach(record::addTracks);
        if (handover != null) {
            record.setFromVisitId(handover.fromVisitId()).setFromCamera(handover.fromCamera());
            handover.shares().forEach(share -> record.addCues(share.cue()).addShares(share.share()));
        }
        return record.build();
    }
}
