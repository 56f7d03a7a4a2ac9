package org.grouptrack.linker.zone;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.grouptrack.linker.camera.Admission;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.identity.ZoneOutput;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.state.Watermark;

/**
 * Level two, for one zone. A new visit is published at once, with a provisional identity of its own. Each time the
 * watermark passes a 5 s boundary, the visits of the last 30 s are linked afresh, on the updates before that boundary
 * only, and the oldest become final. What is final therefore depends neither on how the cameras' updates interleave
 * nor on how the watermark moves. It is not thread-safe.
 *
 * <p>A method that takes an output publishes at once. Its twin without one leaves that to {@link #publish}, which gives
 * every event, but only the latest version of each identity and visit.
 */
public final class ZoneLinker {
    /** Longer than level one lets a visit last. */
    private static final double ERASURE_SECONDS = 900;

    private final ZoneRules rules;
    private final ZoneMemory memory;
    private final Publisher publisher;
    private final Folding folding;

    /** Whether the next boundary has work to do even if no update waits for it. */
    private boolean busy;

    /** Rebuilds a machine from all the records that it saved; from none, it starts afresh. */
    public ZoneLinker(String zone, ZoneRules rules, Map<String, byte[]> saved) {
        this.rules = rules;
        memory = new ZoneMemory(saved);
        publisher = new Publisher(zone, memory);
        folding = new Folding(memory, publisher);
        busy = !memory.folded.isEmpty();
    }

    /** Takes a camera's update, and publishes the visit with its identity so far. */
    public Admission accept(VisitUpdate update, ZoneOutput out) {
        Admission admission = accept(update);
        publish(out);
        return admission;
    }

    public Admission accept(VisitUpdate update) {
        boolean isCorrection = !update.movedFrom().isEmpty();
        if (update.time() < watermark()) {
            // The zone went on without this camera, and has used the observation as it was first placed.
            return isCorrection ? Admission.DUPLICATE : Admission.LATE;
        }
        String visitId = currentId(update.visitId());
        VisitState visit = memory.visits.get(visitId);
        VisitState source = isCorrection ? memory.visits.get(currentId(update.movedFrom())) : null;
        if (visit != null && awaits(visit, update)) {
            if (visit != source || visit.waiting.contains(update)) {
                return Admission.DUPLICATE;
            }
            visit.waiting.removeIf(known -> sameObservation(known, update));
        } else if (source != null) {
            withdraw(update, source, visit == null ? Ids.ofIdentity(visitId) : visit.identityId());
        }
        boolean isNew = visit == null;
        if (visit == null) {
            visit = new VisitState(visitId, update.camera());
            memory.add(visit);
        }
        visit.waiting.add(update);
        visit.waiting.sort(VisitState.UPDATE_ORDER);
        memory.reopen(visit);
        memory.await(visit, update);
        publisher.visitAndIdentities(visit);
        if (isNew) {
            publisher.event(IdentityEvent.Type.CREATED, visit, visit.parts.get(0));
        }
        return Admission.ACCEPTED;
    }

    /** Takes the promise that no update to come is before a time, and solves the windows up to it. */
    public void advance(double promised, ZoneOutput out) {
        advance(promised);
        publish(out);
    }

    public void advance(double promised) {
        if (promised == Double.POSITIVE_INFINITY) {
            finish();
            return;
        }
        double target = Watermark.boundaryAtOrBefore(promised);
        if (target > watermark()) {
            solveUpTo(target);
            memory.watermark.raise(target, memory.changes);
        }
    }

    /**
     * Makes everything final, exactly as a long silence would. The watermark moves only past the last update, so that
     * footage which follows on is not late.
     */
    public void finish(ZoneOutput out) {
        finish();
        publish(out);
    }

    public void finish() {
        double reached = memory.waiting.isEmpty() ? watermark() : memory.waiting.lastKey();
        solveUpTo(Double.POSITIVE_INFINITY);
        memory.watermark.raise(reached, memory.changes);
    }

    /** Publishes what has changed since the last time. Call it before {@link #save}: a rebuilt machine owes nothing. */
    public void publish(ZoneOutput out) {
        publisher.flush(out);
    }

    /** How many changes to its results it has made, published or not, which is a measure of its work. */
    public long changeCount() {
        return publisher.changeCount();
    }

    /**
     * Forgets an identity and visits, whose ids are then never published again; people who are still in view get new
     * ones. Nothing is published for the ids that are given, but relatives are published without them.
     */
    public void erase(String identityId, Collection<String> visitIds, ZoneOutput out) {
        publish(out);
        IdentityState identity = memory.identities.get(identityId);
        Set<VisitState> visits = new LinkedHashSet<>(identity == null ? List.of() : identity.visits);
        visitIds.stream().map(memory.visits::get).filter(Objects::nonNull).forEach(visits::add);
        for (VisitState visit : visits) {
            boolean whole = visit.identityId().equals(identityId) || visitIds.contains(visit.id);
            List<Part> gone = visit.parts.stream()
                    .filter(part -> whole || part.identityId().equals(identityId))
                    .toList();
            gone.stream().map(Part::id).filter(id -> !visitIds.contains(id)).forEach(publisher::removed);
            if (whole) {
                ErasedVisit marker = new ErasedVisit(visit.id, visit.lastSeen() + ERASURE_SECONDS);
                memory.erased.put(visit.id, marker);
                memory.changes.created(marker);
                memory.archive(visit);
            } else {
                gone.forEach(part -> memory.remove(visit, part));
                publisher.visit(visit);
            }
        }
        if (identity != null) {
            memory.remove(identity);
            for (String id : identity.relatives()) {
                IdentityState relative = memory.identities.get(id);
                if (relative != null && (relative.parents.remove(identityId) | relative.children.remove(identityId))) {
                    memory.changes.changed(relative);
                    publisher.identity(id);
                }
            }
        }
        publish(out);
    }

    /** Drops every descriptor, as after a long silence. Otherwise each goes when nothing can be linked to it. */
    public void forgetDescriptors() {
        memory.forgetDescriptors();
    }

    /** The time before which updates are late: a window boundary, or minus infinity at first. */
    public double watermark() {
        return memory.watermark.seconds();
    }

    /** Reports the records that changed since the last call. */
    public void save(StateStore store) {
        memory.changes.saveTo(store);
    }

    private void solveUpTo(double target) {
        double now = watermark();
        while (busy || !memory.waiting.isEmpty()) {
            double next = busy ? Watermark.boundaryAfter(now) : Double.POSITIVE_INFINITY;
            now = memory.waiting.isEmpty() ? next : Math.min(next, memory.waiting.firstKey());
            if (now > target) {
                break;
            }
            memory.forget(now, publisher);
            busy = folding.fold(now) | new Window(memory, publisher, rules, now).solve();
            if (now == target) {
                return;
            }
        }
        if (target < Double.POSITIVE_INFINITY) {
            memory.forget(target, publisher);
        }
    }

    private String currentId(String visitId) {
        String id = visitId;
        while (memory.erased.containsKey(id)) {
            id = Ids.ofVisitAfterErasure(id);
        }
        return id;
    }

    /** Takes a misplaced observation out of a visit, which ends if it had no other. */
    private void withdraw(VisitUpdate update, VisitState visit, String survivorId) {
        if (!visit.isFolded() && visit.waiting.stream().allMatch(known -> sameObservation(known, update))) {
            publisher.retire(visit, visit.parts.get(0), survivorId, update.time());
            publisher.removed(visit.id);
            memory.remove(visit);
        } else if (visit.waiting.removeIf(known -> sameObservation(known, update))) {
            publisher.visitAndIdentities(visit);
            // The visit may have stayed open for this observation alone.
            busy |= visit.isFolded();
        }
    }

    private static boolean awaits(VisitState visit, VisitUpdate update) {
        for (VisitUpdate known : visit.waiting) {
            if (sameObservation(known, update)) {
                return true;
            }
        }
        return false;
    }

    private static boolean sameObservation(VisitUpdate first, VisitUpdate second) {
        return first.time() == second.time()
                && first.observation().id().equals(second.observation().id());
    }
}
