package org.grouptrack.service.view;

import java.util.List;
import org.grouptrack.v1.Identity;

/**
 * An identity's record, without the weight of a protobuf message.
 *
 * @param state the number of an {@link Identity.State}, which a newer linker may have added to
 * @param writtenMillis when Kafka took the record
 */
record StoredIdentity(
        Position position,
        String zone,
        int state,
        String survivorId,
        int size,
        double lastSeen,
        List<String> parentIds,
        List<String> childIds,
        long writtenMillis) {

    String id() {
        return position.id();
    }

    boolean retired() {
        return state == Identity.State.RETIRED_VALUE;
    }
}
