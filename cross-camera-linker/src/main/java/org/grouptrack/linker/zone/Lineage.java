package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.linker.identity.IdentityEvent;

/**
 * Records splits and merges as they become final, and finds the old identity of people who are together again. Where
 * members are known that is the relative with the same people. Elsewhere it is the relative of all the parents that
 * has the right size and is not in view; between several, the one that looks most alike.
 */
final class Lineage {
    /** The search for an old identity stops after this many relatives. */
    private static final int MAX_SEARCHED = 64;

    private final ZoneMemory memory;
    private final Publisher publisher;

    /** This window's splits by parent, so that one event names all the children. */
    private final Map<String, Split> splits = new LinkedHashMap<>();

    private record Split(VisitState visit, Part part, List<String> children) {}

    Lineage(ZoneMemory memory, Publisher publisher) {
        this.memory = memory;
        this.publisher = publisher;
    }

    /** The identity for a part that is about to found one: an old one if it is a reunion, else its own. */
    String identityFor(VisitState visit, Decision decision) {
        List<IdentityState> parents = finalParents(decision);
        Optional<IdentityState> old =
                decision.people().isEmpty() ? bySize(visit, decision, parents) : byPeople(decision, parents);
        return old.map(identity -> identity.id).orElse(decision.identityId());
    }

    private List<IdentityState> finalParents(Decision decision) {
        return decision.parents().stream()
                .map(memory.identities::get)
                .filter(parent -> parent != null && parent.isFinal)
                .toList();
    }

    private Optional<IdentityState> byPeople(Decision decision, List<IdentityState> parents) {
        List<IdentityState> found = new ArrayList<>(parents);
        for (int i = 0; i < found.size() && i < MAX_SEARCHED; i++) {
            IdentityState identity = found.get(i);
            long shared =
                    identity.people.stream().filter(decision.people()::contains).count();
            if (shared >= Math.max(identity.size, decision.size())) {
                return Optional.of(identity);
            }
            identity.relatives().stream()
                    .map(memory.identities::get)
                    .filter(relative -> relative != null && !found.contains(relative))
                    .forEach(found::add);
        }
        return Optional.empty();
    }

    private Optional<IdentityState> bySize(VisitState visit, Decision decision, List<IdentityState> parents) {
        if (parents.isEmpty()) {
            return Optional.empty();
        }
        List<IdentityState> fitting = parents.get(0).relatives().stream()
                .filter(id ->
                        parents.stream().allMatch(parent -> parent.relatives().contains(id)))
                .map(memory.identities::get)
                .filter(relative -> relative != null && relative.size == decision.size())
                .filter(relative -> relative.visits.stream()
                        .noneMatch(other -> other.isFinal()
                                && other.stay().end() > visit.stay().start()))
                .toList();
        float[] look = visit.stay().hsvRoots();
        if (fitting.size() > 1 && fitting.stream().anyMatch(relative -> likeness(relative.look, look) == 0)) {
            return Optional.empty();
        }
        return fitting.stream().max(Comparator.comparingDouble(relative -> likeness(relative.look, look)));
    }

    private static double likeness(float[] first, float[] second) {
        double overlap = 0;
        for (int i = 0; i < Math.min(first.length, second.length); i++) {
            overlap += first[i] * second[i];
        }
        return overlap;
    }

    /** Names the parents of a part that has become final, and notes the event. */
    void record(VisitState visit, Part part, Decision decision) {
        IdentityState child = memory.identity(part.identityId());
        List<IdentityState> parents = finalParents(decision).stream()
                .filter(parent -> parent != child)
                .toList();
        if (parents.isEmpty()) {
            return;
        }
        boolean isNew = part.identityId().equals(part.ownIdentityId());
        for (IdentityState parent : parents) {
            IdentityState.addRelative(parent.children, child.id);
            if (isNew) {
                IdentityState.addRelative(child.parents, parent.id);
            }
            memory.changes.changed(parent);
            publisher.identity(parent.id);
        }
        if (parents.size() == 1 && child.size < parents.get(0).size) {
            splits.computeIfAbsent(parents.get(0).id, id -> new Split(visit, part, new ArrayList<>()))
                    .children()
                    .add(child.id);
        } else {
            publisher.event(
                    isNew ? IdentityEvent.Type.MERGED : IdentityEvent.Type.REUNITED,
                    child.id,
                    visit,
                    part,
                    parents.stream().map(parent -> parent.id).toList(),
                    List.of(child.id));
        }
    }

    void announceSplits() {
        splits.forEach((parent, split) -> publisher.event(
                IdentityEvent.Type.SPLIT, parent, split.visit(), split.part(), List.of(parent), split.children()));
        splits.clear();
    }
}
