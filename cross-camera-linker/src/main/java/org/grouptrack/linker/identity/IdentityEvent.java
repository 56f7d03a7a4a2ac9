package org.grouptrack.linker.identity;

import java.util.List;
import java.util.Optional;

/**
 * One change to an identity. Fields that do not apply to the type are empty.
 *
 * @param survivorId for {@link Type#RETIRED}, the identity that lives on
 * @param parents for a split, merge or reunion, the identities before
 * @param children for a split, merge or reunion, the identities after
 */
public record IdentityEvent(
        Type type,
        String identityId,
        String zone,
        double time,
        String camera,
        String visitId,
        int size,
        String survivorId,
        List<String> parents,
        List<String> children,
        Optional<Handover> handover) {

    /** What happened. */
    public enum Type {
        CREATED,
        FINALISED,
        HANDOVER,
        RETIRED,
        SPLIT,
        MERGED,
        REUNITED
    }

    public IdentityEvent {
        parents = List.copyOf(parents);
        children = List.copyOf(children);
    }
}
