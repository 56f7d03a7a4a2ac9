package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Consumer;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.grouptrack.linker.state.Changes;
import org.jspecify.annotations.Nullable;

/** The identities of the zone's remembered visits, and those out of view that may yet come back. */
final class Identities {
    /** An identity that took part in a split or merge is remembered this long, or while a child is in view. */
    private static final double REUNION_SECONDS = 900;

    private final Changes changes;
    private final Map<String, IdentityState> byId = new HashMap<>();
    private final Queue<Review> reviews = new PriorityQueue<>(Comparator.comparingDouble(Review::after));

    /** An identity that went out of view, and a time up to which nothing of it can be forgotten. */
    private record Review(IdentityState identity, double after) {}

    Identities(ZoneRecords saved, Collection<VisitState> visits, Changes changes) {
        this.changes = changes;
        saved.identities().forEach(record -> byId.put(record.getId(), new IdentityState(record)));
        if (saved.migrated()) {
            byId.values().forEach(changes::changed);
        }
        visits.forEach(this::attach);
        byId.values().stream().filter(identity -> identity.visits.isEmpty()).forEach(this::review);
    }

    @Nullable
    IdentityState get(String id) {
        return byId.get(id);
    }

    /** The identity of a part of a remembered visit. */
    IdentityState of(VisitPart part) {
        return Objects.requireNonNull(byId.get(part.identityId()), part.identityId());
    }

    /** Enters a visit in the identities of its parts, making those that are new. */
    void attach(VisitState visit) {
        for (VisitPart part : visit.parts) {
            byId.computeIfAbsent(part.identityId(), IdentityState::new).visits.add(visit);
        }
    }

    /** Takes a visit out of its identities. A provisional identity ends with its last visit. */
    void detach(VisitState visit) {
        for (VisitPart part : visit.parts) {
            IdentityState identity = byId.get(part.identityId());
            if (identity != null && identity.visits.remove(visit) && identity.visits.isEmpty()) {
                if (identity.isFinal) {
                    review(identity);
                } else {
                    byId.remove(identity.id);
                }
            }
        }
    }

    /** Detaches a visit, but leaves its times in its final identities, which are then kept up to a time at least. */
    void archive(VisitState visit, double awaitedUntil) {
        for (VisitPart part : visit.parts) {
            IdentityState identity = of(part);
            if (identity.isFinal) {
                identity.firstSeen = Math.min(identity.firstSeen, visit.firstSeen());
                identity.lastSeen = Math.max(identity.lastSeen, visit.lastSeen());
                identity.awaitedUntil = Math.max(identity.awaitedUntil, awaitedUntil);
                changes.changed(identity);
            }
        }
        detach(visit);
    }

    /** Makes an identity final, and tells whether it was not. Either way it is saved again. */
    boolean finalise(IdentityState identity) {
        if (identity.isFinal) {
            changes.changed(identity);
            return false;
        }
        identity.isFinal = true;
        changes.created(identity);
        return true;
    }

    void changed(IdentityState identity) {
        changes.changed(identity);
    }

    /** Forgets those that cannot come back. The result is the same whether or not earlier calls were made. */
    void forget(double now, Consumer<IdentityState> beforehand) {
        while (!reviews.isEmpty() && reviews.element().after() < now) {
            IdentityState identity = reviews.remove().identity();
            if (!identity.visits.isEmpty() || byId.get(identity.id) != identity) {
                continue;
            }
            if (identity.awaitedUntil < now && !mayReunite(identity, now)) {
                beforehand.accept(identity);
                byId.remove(identity.id);
                changes.deleted(identity);
            } else if (isRecent(identity, now)) {
                double awaited = identity.awaitedUntil < now ? Double.POSITIVE_INFINITY : identity.awaitedUntil;
                reviews.add(new Review(identity, Math.min(awaited, identity.lastSeen + REUNION_SECONDS)));
            } else {
                forgetColours(identity);
                reviews.add(new Review(identity, Math.max(now, identity.awaitedUntil)));
            }
        }
    }

    /** Removes an identity and every mention of it, and returns the others that named it, in order of id. */
    List<IdentityState> remove(IdentityState identity) {
        byId.remove(identity.id);
        if (identity.isFinal) {
            changes.deleted(identity);
        }
        // A reunion is named by the parents alone, so the identity's own relatives are not all.
        List<IdentityState> relatives = new ArrayList<>();
        for (IdentityState other : byId.values()) {
            if (other.parents.remove(identity.id)
                    | other.children.remove(identity.id)
                    | other.unannounced.remove(identity.id)) {
                changes.changed(other);
                relatives.add(other);
                review(other);
            }
        }
        relatives.sort(Comparator.comparing(relative -> relative.id));
        return relatives;
    }

    void forgetDescriptors() {
        byId.values().forEach(this::forgetColours);
    }

    private void review(IdentityState identity) {
        reviews.add(new Review(identity, Double.NEGATIVE_INFINITY));
    }

    private static boolean isRecent(IdentityState identity, double now) {
        return identity.lastSeen + REUNION_SECONDS >= now;
    }

    private void forgetColours(IdentityState identity) {
        if (identity.colours.length > 0) {
            identity.colours = Vectors.NONE;
            changes.changed(identity);
        }
    }

    private boolean mayReunite(IdentityState identity, double now) {
        if (identity.parents.isEmpty() && identity.children.isEmpty()) {
            return false;
        }
        return isRecent(identity, now)
                || identity.children.stream()
                        .map(byId::get)
                        .anyMatch(child -> child != null && !child.visits.isEmpty());
    }
}
