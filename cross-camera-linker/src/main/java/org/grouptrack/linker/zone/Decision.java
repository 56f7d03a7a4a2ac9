package org.grouptrack.linker.zone;

import java.util.List;
import java.util.function.Supplier;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.identity.Ids;
import org.jspecify.annotations.Nullable;

/**
 * What one window decides about one part of a visit.
 *
 * @param identityId the part's own id when it founds an identity
 * @param parents when it founds one by a split or a merge, the identities that its people were in before
 * @param people the ids of the identity's people; empty when members are not known
 * @param size the number of people in the identity, as far as this window can tell
 * @param origin what it continues, within its identity
 */
record Decision(
        String partId,
        List<String> tracks,
        String identityId,
        List<String> parents,
        List<String> people,
        int size,
        @Nullable Origin origin) {

    /** The share of a link that needed no cues, because the people never left the view. */
    static final String CONTINUITY = "continuity";

    /** An earlier visit, and how to explain the link to it should that be needed. */
    record Origin(String visitId, String camera, Supplier<List<Handover.Share>> shares) {
        static Origin inView(String visitId, String camera) {
            return new Origin(visitId, camera, () -> List.of(new Handover.Share(CONTINUITY, 1)));
        }
    }

    boolean founds() {
        return identityId.equals(Ids.ofIdentity(partId));
    }

    /** Whether a part already says all this, but for the scores of its handover. */
    boolean agreesWith(Part part) {
        return partId.equals(part.id())
                && tracks.equals(part.tracks())
                && identityId.equals(part.identityId())
                && part.fromVisitId().equals(origin == null ? "" : origin.visitId());
    }

    Part toPart(String identity) {
        return new Part(
                partId,
                tracks,
                identity,
                origin == null
                        ? null
                        : new Handover(
                                origin.visitId(),
                                origin.camera(),
                                origin.shares().get()));
    }
}
