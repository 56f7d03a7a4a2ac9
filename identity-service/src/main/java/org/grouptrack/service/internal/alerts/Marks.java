package org.grouptrack.service.internal.alerts;

import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.v1.Identity;

/**
 * Names by which a group is known again a moment later, whatever the linker has revised meanwhile. They are hashes, so that
 * the stored progress holds no id of somebody who raised no alert.
 */
final class Marks {

    private Marks() {}

    static long of(String text) {
        return Hashing.farmHashFingerprint64().hashUnencodedChars(text).asLong();
    }

    /** Its id, and those that turned out to be it. */
    static List<Long> ofIdentity(Identity identity) {
        return Stream.concat(Stream.of(identity.getId()), identity.getRetiredIdsList().stream())
                .map(Marks::of)
                .toList();
    }

    /** Those, and the identities that it split or merged from or into. */
    static List<Long> ofFamily(Identity identity) {
        List<Long> marks = new ArrayList<>(ofIdentity(identity));
        identity.getParentIdsList().forEach(id -> marks.add(of(id)));
        identity.getChildIdsList().forEach(id -> marks.add(of(id)));
        return marks;
    }
}
