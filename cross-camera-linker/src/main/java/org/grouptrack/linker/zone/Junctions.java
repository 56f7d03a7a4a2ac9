package org.grouptrack.linker.zone;

import java.util.List;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.clustering.LevelTwo;

/**
 * Splits and merges in full view among groups without members, as level one found them. Where both sides last, they
 * account for the ends that meet there. Where one side is brief, the group detector has flickered, and the ends on the
 * other side stay open, so that a handover can be made past the flicker.
 */
final class Junctions {
    private final double flickerSeconds;
    private final Reach reach;

    Junctions(LevelTwo rules) {
        flickerSeconds = rules.flickerSeconds();
        reach = rules.groups().reach();
    }

    /** Whether a visit says nothing about how many people keep together: it is brief, as are those that began with it. */
    boolean isFlicker(VisitState visit) {
        return !visit.hasMembers()
                && isBrief(visit)
                && (visit.sources.isEmpty() || allBrief(visit.sources.get(0).grown));
    }

    /** Whether a visit took over from another with other members, as a model that allows no flicker sees it. */
    boolean hasOtherMembers(VisitState visit) {
        return reach.equalSizes()
                && visit.sources.size() == 1
                && visit.sources.get(0).grown.size() == 1
                && reach.changesMembers(visit.sources.get(0).node().stay, visit.node().stay);
    }

    /** Whether a node needs no handover, because its people were in view already. */
    boolean explainsEntry(Node node) {
        if (!node.atJunction) {
            return false;
        }
        VisitState visit = node.firstVisit();
        if (visit.sources.isEmpty() || hasOtherMembers(visit)) {
            return false;
        }
        return isFlicker(visit) || !visit.sources.stream().allMatch(this::isFlicker);
    }

    /** Whether a node's people stayed in view after it, as far as is known while what grew out of it is undecided. */
    boolean explainsExit(Node node) {
        if (!node.atJunction) {
            return false;
        }
        VisitState visit = node.firstVisit();
        boolean undecided = false;
        for (VisitState later : visit.grown) {
            undecided |= later.node().atJunction && !later.node().isFinal;
        }
        return undecided && (!allBrief(visit.grown) || isFlicker(visit)) && !hasOtherMembers(visit.grown.get(0));
    }

    private boolean isBrief(VisitState visit) {
        return visit.end() - visit.start() < flickerSeconds;
    }

    private boolean allBrief(List<VisitState> visits) {
        for (VisitState visit : visits) {
            if (!isBrief(visit)) {
                return false;
            }
        }
        return true;
    }
}
