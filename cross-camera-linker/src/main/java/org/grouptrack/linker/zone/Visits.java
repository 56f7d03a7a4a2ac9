package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.v1.linker.MembershipRecord;
import org.grouptrack.v1.linker.VisitRecord;
import org.jspecify.annotations.Nullable;

/** The zone's visits of the last few minutes, and the updates that wait in them. */
final class Visits {
    private final Changes changes;
    private final Map<String, VisitState> byId = new HashMap<>();

    /** The visits that have begun, in order of start, among some that are forgotten. */
    private final List<VisitState> begun = new ArrayList<>();

    private final List<VisitState> undecided = new ArrayList<>();
    private final List<VisitState> open = new ArrayList<>();

    /** The visits that have updates waiting, by the boundary that will apply them. A visit may be listed twice. */
    private final NavigableMap<Double, List<VisitState>> waiting = new TreeMap<>();

    Visits(ZoneRecords saved, People people, double watermark, Changes changes) {
        this.changes = changes;
        for (VisitRecord record : saved.visits()) {
            VisitState visit = new VisitState(record);
            for (MembershipRecord own : record.getMembershipsList()) {
                new Membership(visit, Objects.requireNonNull(people.node(own.getNodeId())), own.getSpansList());
            }
            byId.put(visit.id, visit);
            visit.waiting.forEach(update -> await(visit, Math.max(watermark, update.time())));
            if (visit.open) {
                open.add(visit);
            }
            if (saved.migrated()) {
                changes.changed(visit);
            }
        }
        byId.values().stream()
                .filter(VisitState::hasBegun)
                .sorted(VisitState.BY_START)
                .forEach(this::begin);
    }

    @Nullable
    VisitState get(String id) {
        return byId.get(id);
    }

    /** In no order. */
    Collection<VisitState> all() {
        return byId.values();
    }

    /** The visits that have begun and are not final, in order of start. */
    List<VisitState> undecided() {
        undecided.removeIf(visit -> visit.isFinal || visit.forgotten);
        return undecided;
    }

    /** The visits that may still grow, in no order. */
    List<VisitState> open() {
        open.removeIf(visit -> !visit.open || visit.forgotten);
        return open;
    }

    /** The boundaries for which updates wait. */
    SortedSet<Double> dueBoundaries() {
        return waiting.navigableKeySet();
    }

    /** The visits that have updates for a boundary, which is then no longer due. */
    Set<VisitState> takeDue(double boundary) {
        return new LinkedHashSet<>(Objects.requireNonNullElse(waiting.remove(boundary), List.of()));
    }

    void add(VisitState visit) {
        byId.put(visit.id, visit);
        if (visit.open) {
            open.add(visit);
        }
        changes.created(visit);
        if (visit.hasBegun()) {
            begin(visit);
            begun.sort(VisitState.BY_START);
            undecided.sort(VisitState.BY_START);
        }
    }

    /** Lets an update wait in a visit. */
    void offer(VisitState visit, VisitUpdate update) {
        visit.waiting.add(update);
        visit.waiting.sort(VisitState.UPDATE_ORDER);
        if (!visit.open) {
            visit.open = true;
            open.add(visit);
        }
        await(visit, update.time());
    }

    /** Lists a visit whose first update has been applied, and which starts no earlier than those listed before. */
    void begin(VisitState visit) {
        begun.add(visit);
        undecided.add(visit);
        for (String id : visit.sourceIds) {
            VisitState source = byId.get(id);
            if (source != null && source.hasBegun() && source.isBefore(visit)) {
                visit.sources.add(source);
                source.grown.add(visit);
                Stream.of(source, visit)
                        .flatMap(one -> one.memberships.stream())
                        .forEach(own -> own.node.atJunction = !own.node.isMember());
            }
        }
    }

    /** The final visits that ended before a time, in order of start. */
    List<VisitState> endedBefore(double time) {
        List<VisitState> ended = new ArrayList<>();
        int older = 0;
        for (; older < begun.size() && begun.get(older).start() < time; older++) {
            VisitState visit = begun.get(older);
            if (!visit.forgotten && visit.end() < time && visit.isFinal && visit.waiting.isEmpty()) {
                ended.add(visit);
            }
        }
        begun.subList(0, older).removeIf(visit -> visit.forgotten);
        return ended;
    }

    void changed(VisitState visit) {
        changes.changed(visit);
    }

    void remove(VisitState visit) {
        byId.remove(visit.id);
        visit.forgotten = true;
        visit.sources.forEach(source -> source.grown.remove(visit));
        visit.grown.forEach(later -> later.sources.remove(visit));
        visit.waiting.clear();
        changes.deleted(visit);
    }

    /** Has a visit's updates looked at when the window that holds a time is solved. */
    void await(VisitState visit, double time) {
        waiting.computeIfAbsent(Watermark.boundaryAfter(time), boundary -> new ArrayList<>())
                .add(visit);
    }
}
