package org.grouptrack.linker.identity;

import java.util.List;

/**
 * All visits of the same set of people.
 *
 * @param survivorId the identity that a retired one resolves to; empty in other states
 * @param parents the identities whose split or merge started this one
 * @param children the identities that this one split or merged into
 */
public record Identity(
        String id,
        String zone,
        State state,
        String survivorId,
        int size,
        double firstSeen,
        double lastSeen,
        List<String> parents,
        List<String> children) {

    /** How settled an identity is. */
    public enum State {
        /** It may yet turn out to be another identity. */
        PROVISIONAL,
        /** Its window has closed. It can still gain visits. */
        FINAL,
        /** It turned out to be another identity. Until that is final, it can come back. */
        RETIRED
    }

    public Identity {
        parents = List.copyOf(parents);
        children = List.copyOf(children);
    }
}
