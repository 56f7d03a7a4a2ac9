package org.grouptrack.service.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.v1.Identity;

/** An identity's record, without the weight of a protobuf message. */
final class StoredIdentity extends StoredRecord {
    private static final int STATE_NUMBER = 0;
    private static final int PARENT_COUNT_NUMBER = 1;

    private static final int ZONE_FIELD = 1;
    private static final int SURVIVOR_FIELD = 2;

    /** The parents' ids start here, and the children's follow them. */
    private static final int RELATIVES_FIELD = 3;

    StoredIdentity(byte[] bytes) {
        super(bytes);
    }

    static StoredIdentity of(Identity identity) {
        List<byte[]> fields = new ArrayList<>();
        fields.add(identity.getId().getBytes(UTF_8));
        fields.add(identity.getZone().getBytes(UTF_8));
        fields.add(identity.getSurvivorId().getBytes(UTF_8));
        identity.getParentIdsList().forEach(id -> fields.add(id.getBytes(UTF_8)));
        identity.getChildIdsList().forEach(id -> fields.add(id.getBytes(UTF_8)));
        return new StoredIdentity(pack(
                identity.getFirstSeenSeconds(),
                identity.getLastSeenSeconds(),
                identity.getSize(),
                identity.getStateValue(),
                identity.getParentIdsCount(),
                fields));
    }

    /** The number of an {@link Identity.State}, which a newer linker may have added to. */
    int state() {
        return number(STATE_NUMBER);
    }

    boolean retired() {
        return state() == Identity.State.RETIRED_VALUE;
    }

    String zone() {
        return text(ZONE_FIELD);
    }

    String survivorId() {
        return text(SURVIVOR_FIELD);
    }

    List<String> parentIds() {
        return texts(RELATIVES_FIELD, number(PARENT_COUNT_NUMBER));
    }

    List<String> childIds() {
        return texts(RELATIVES_FIELD + number(PARENT_COUNT_NUMBER), Integer.MAX_VALUE);
    }
}
