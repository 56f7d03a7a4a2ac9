package org.grouptrack.linker.zone;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.identity.Handover;
import org.jspecify.annotations.Nullable;

/**
 * Says which earlier visit of its identity a visit continues, and why. One walk is one handover: once a group has
 * arrived in a camera, the visits of members who come in later continue it there.
 */
final class Handovers {
    /** The share of a link that needed no cues, because the people never left the view. */
    private static final List<Handover.Share> CONTINUITY = List.of(new Handover.Share("continuity", 1));

    /** The name of the share that the rest of a group has in a member's handover. */
    static final String COMPANIONS = "companions";

    private final WhoIsWho whoIsWho;

    Handovers(WhoIsWho whoIsWho) {
        this.whoIsWho = whoIsWho;
    }

    /** Whether a link bridges a time out of view, or leads to another camera. */
    static boolean isWalk(@Nullable Handover handover) {
        return handover != null && !handover.shares().equals(CONTINUITY);
    }

    /**
     * The link into a visit, for a company that carries an identity on; null when no earlier visit is known.
     *
     * @param known a part whose link will do if it leads from the same visit, which spares explaining it again
     */
    @Nullable
    Handover into(VisitState visit, WhoIsWithWhom.Found company, IdentityState identity, @Nullable VisitPart known) {
        VisitState from = null;
        Person.Whereabouts forgotten = null;
        for (Person person : company.people()) {
            Membership before = person.membershipBefore(visit);
            if (before != null && before.part().identityId().equals(identity.id)) {
                from = later(from, before.visit);
            } else if (person.lastKnown != null && person.lastKnown.identityId().equals(identity.id)) {
                forgotten = person.lastKnown;
            }
        }
        VisitState here = null;
        for (VisitState other : identity.visits) {
            if (other.hasBegun() && other.isBefore(visit) && other.camera.equals(visit.camera)) {
                here = later(here, other);
            }
        }
        if (here != null && stayedInView(visit, company, here, from)) {
            return new Handover(identity.partIn(here).id(), here.camera, CONTINUITY);
        }
        if (from != null) {
            String fromId = identity.partIn(from).id();
            Handover old = known == null ? null : known.handover();
            return old != null && old.fromVisitId().equals(fromId) && isWalk(old)
                    ? old
                    : new Handover(fromId, from.camera, shares(visit, company));
        }
        return forgotten == null ? null : new Handover(forgotten.visitId(), forgotten.camera(), shares(visit, company));
    }

    /** @param here the identity's last visit in this camera */
    private static boolean stayedInView(
            VisitState visit, WhoIsWithWhom.Found company, VisitState here, @Nullable VisitState from) {
        if (from == null || visit.sources.contains(here) || here.end() >= visit.start()) {
            return true;
        }
        for (Membership membership : company.present()) {
            if (membership.node.firstVisit() != visit) {
                return true;
            }
        }
        return from != here && here.end() >= from.end();
    }

    /** The mean over the members who have evidence of their own. */
    private List<Handover.Share> shares(VisitState visit, WhoIsWithWhom.Found company) {
        List<Node> arrived = company.present().stream()
                .map(membership -> membership.node)
                .filter(node -> node.firstVisit() == visit && !node.person.id.equals(node.ownPersonId))
                .toList();
        Map<String, Double> shares = new LinkedHashMap<>();
        arrived.forEach(node -> whoIsWho.explain(node, 1.0 / arrived.size(), shares));
        return shares.isEmpty()
                ? List.of(new Handover.Share(COMPANIONS, 1))
                : shares.entrySet().stream()
                        .map(share -> new Handover.Share(share.getKey(), share.getValue()))
                        .toList();
    }

    private static VisitState later(@Nullable VisitState known, VisitState other) {
        return known == null || other.end() > known.end() || (other.end() == known.end() && known.isBefore(other))
                ? other
                : known;
    }
}
