package org.grouptrack.linker.identity;

import java.util.List;
import java.util.Optional;
import org.grouptrack.core.domain.Trajectory;

/**
 * One group's unbroken stay in one camera.
 *
 * @param identityId the identity that made the visit; never a retired one
 * @param open whether the group is still in view
 * @param members empty when the source knows groups only
 * @param path the path of the group's centre, thinned
 * @param handover why the visit was joined to an earlier one
 */
public record Visit(
        String id,
        String identityId,
        String camera,
        boolean open,
        int size,
        List<String> observationIds,
        List<MemberSpan> members,
        Trajectory path,
        Optional<Handover> handover) {

    public Visit {
        observationIds = List.copyOf(observationIds);
        members = List.copyOf(members);
    }

    /** The time of the first sighting. */
    public double start() {
        return path.start();
    }

    /** The time of the latest sighting. */
    public double end() {
        return path.end();
    }
}
