package org.grouptrack.service.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.grouptrack.core.site.Area;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.ErasureMark;
import org.grouptrack.v1.service.internal.StoredIdentity;
import org.grouptrack.v1.service.internal.StoredVisit;
import org.grouptrack.v1.service.internal.ViewState;
import org.grouptrack.v1.service.internal.VisitSummary;
import org.jspecify.annotations.Nullable;

/**
 * Changes to the view that are written together. They are first made to the records alone. {@link #finish} then works out
 * the index keys and walks of every record that they bear on, before and after, and writes the difference. The indexes
 * thus do not depend on the order in which records arrive.
 */
final class Step {
    private static final ErasureMark NO_MARK = ErasureMark.getDefaultInstance();

    final ViewState.Builder state;
    final Writes writes = new Writes();
    final AlertRecords alerts;

    private final Database.Snapshot snapshot;
    private final Map<String, StoredIdentity> identities = new HashMap<>();
    private final Map<String, StoredVisit> visits = new HashMap<>();
    private final Map<Key, ErasureMark> marks = new HashMap<>();
    private final List<Area> areas;
    private final Records before;
    private final Records after;

    Step(Database.Snapshot snapshot, RecentRecords recent, ViewState state, List<Area> areas) {
        this.alerts = new AlertRecords(snapshot);
        this.areas = areas;
        this.snapshot = snapshot;
        this.state = state.toBuilder();
        Records stored = Records.of(snapshot, recent);
        this.before = stored;
        this.after = new Records(
                id -> Objects.requireNonNullElseGet(identities.get(id), () -> stored.identity(id)),
                id -> Objects.requireNonNullElseGet(visits.get(id), () -> stored.visit(id)));
    }

    /** An erased id must be recognised without staying on the disk. */
    static Key markKey(Table table, String id) {
        return Table.ERASED
                .key()
                .octet(table.ordinal())
                .raw(Hashing.sha256().hashString(id, UTF_8).asBytes())
                .build();
    }

    static boolean isMarked(Database.Snapshot snapshot, Key mark) {
        return snapshot.get(mark, NO_MARK) != NO_MARK;
    }

    /** Whether an id of {@link Table#IDENTITIES} or {@link Table#VISITS} was erased. */
    boolean isErased(Table table, String id) {
        return state.getErasureMarkCount() > 0 && mark(markKey(table, id)) != NO_MARK;
    }

    void markErased(Table table, String id, long writtenMillis) {
        setMark(
                markKey(table, id),
                ErasureMark.newBuilder().setWrittenMs(writtenMillis).build());
    }

    private ErasureMark mark(Key key) {
        return Objects.requireNonNullElseGet(marks.get(key), () -> snapshot.get(key, NO_MARK));
    }

    private void setMark(Key key, ErasureMark mark) {
        state.setErasureMarkCount(state.getErasureMarkCount() + change(mark(key) != NO_MARK, mark != NO_MARK));
        marks.put(key, mark);
    }

    /** Replaces an identity, or with null removes it. Says whether there was one. */
    boolean setIdentity(String id, @Nullable Identity identity, long writtenMillis) {
        StoredIdentity old = after.identity(id);
        if (Records.isRetired(old)) {
            editIdentity(old.getIdentity().getSurvivorId(), survivor -> {
                List<String> others = without(survivor.getRetiredIdsList(), id);
                survivor.clearRetiredIds().addAllRetiredIds(others);
            });
            setLeading(old.getIdentity().getSurvivorId(), id, false);
        }
        if (identity != null) {
            long indexedMillis = old.hasIdentity() ? Math.min(old.getIndexedMs(), writtenMillis) : writtenMillis;
            editIdentity(
                    id,
                    stored -> stored.setIdentity(identity)
                            .setWrittenMs(writtenMillis)
                            .setIndexedMs(indexedMillis));
            if (identity.getState() == Identity.State.RETIRED) {
                editIdentity(identity.getSurvivorId(), survivor -> survivor.addRetiredIds(id));
            }
        } else if (old.hasIdentity()) {
            editIdentity(id, stored -> stored.clearIdentity().clearWrittenMs().clearIndexedMs());
        }
        return old.hasIdentity();
    }

    /** Replaces a visit, or with null removes it. Says whether there was one. */
    boolean setVisit(String id, @Nullable Visit visit, long writtenMillis) {
        StoredVisit old = after.visit(id);
        String oldOwner = old.getVisit().getIdentityId();
        String owner = visit == null ? "" : visit.getIdentityId();
        if (old.hasVisit() && !oldOwner.equals(owner)) {
            editIdentity(oldOwner, stored -> stored.removeVisits(indexOf(id, stored.getVisitsList())));
        }
        String oldFrom = Records.cameFrom(old.getVisit());
        String from = visit == null ? "" : Records.cameFrom(visit);
        if (!oldFrom.equals(from) && !oldFrom.isEmpty()) {
            editVisit(oldFrom, earlier -> {
                List<String> others = without(earlier.getNextVisitIdsList(), id);
                earlier.clearNextVisitIds().addAllNextVisitIds(others);
            });
        }
        if (!oldFrom.equals(from) && !from.isEmpty()) {
            editVisit(from, earlier -> earlier.addNextVisitIds(id));
        }
        if (visit != null) {
            long indexedMillis = old.hasVisit() ? Math.min(old.getIndexedMs(), writtenMillis) : writtenMillis;
            editVisit(
                    id,
                    stored -> stored.setVisit(visit).setWrittenMs(writtenMillis).setIndexedMs(indexedMillis));
            VisitSummary summary = Records.summary(visit, areas);
            editIdentity(
                    owner,
                    oldOwner.equals(owner)
                            ? stored -> stored.setVisits(indexOf(id, stored.getVisitsList()), summary)
                            : stored -> stored.addVisits(summary));
            if (!state.hasLatestSeconds() || visit.getEndSeconds() > state.getLatestSeconds()) {
                state.setLatestSeconds(visit.getEndSeconds());
            }
        } else if (old.hasVisit()) {
            editVisit(id, stored -> stored.clearVisit().clearWrittenMs().clearIndexedMs());
        }
        return old.hasVisit();
    }

    /** The ids of the visits that name this very id. */
    List<String> visitsNaming(String identityId) {
        return after.identity(identityId).getVisitsList().stream()
                .map(VisitSummary::getId)
                .toList();
    }

    /**
     * Removes the identity, visit, alert or mark that the age index has at or before a time, and says true; or, if it has been
     * written since, moves it on in that index.
     */
    boolean expire(Key key, long limitMillis) {
        if (key.table() == Table.ERASED) {
            setMark(key, NO_MARK);
            return true;
        }
        String id = key.parts().last();
        if (key.table() == Table.ALERTS) {
            return alerts.expire(id, limitMillis);
        }
        if (key.table() == Table.IDENTITIES) {
            editIdentity(id, stored -> stored.setIndexedMs(stored.getWrittenMs()));
            return after.identity(id).getWrittenMs() <= limitMillis && setIdentity(id, null, 0);
        }
        editVisit(id, stored -> stored.setIndexedMs(stored.getWrittenMs()));
        return after.visit(id).getWrittenMs() <= limitMillis && setVisit(id, null, 0);
    }

    private void setLeading(String survivorId, String retiredId, boolean leads) {
        List<String> leading = after.identity(survivorId).getLeadingIdsList();
        if (leads != leading.contains(retiredId)) {
            editIdentity(
                    survivorId,
                    leads
                            ? survivor -> survivor.addLeadingIds(retiredId)
                            : survivor -> survivor.clearLeadingIds().addAllLeadingIds(without(leading, retiredId)));
        }
    }

    private void editIdentity(String id, Consumer<StoredIdentity.Builder> edit) {
        StoredIdentity.Builder stored = after.identity(id).toBuilder();
        edit.accept(stored);
        identities.put(id, stored.build());
    }

    private void editVisit(String id, Consumer<StoredVisit.Builder> edit) {
        StoredVisit.Builder stored = after.visit(id).toBuilder();
        edit.accept(stored);
        visits.put(id, stored.build());
    }

    private static List<String> without(List<String> ids, String id) {
        List<String> others = new ArrayList<>(ids);
        others.remove(id);
        return others;
    }

    /** From the end, where the visits that still change are. */
    private static int indexOf(String id, List<VisitSummary> visits) {
        int index = visits.size() - 1;
        while (!visits.get(index).getId().equals(id)) {
            index--;
        }
        return index;
    }

    private static int change(boolean before, boolean after) {
        return (after ? 1 : 0) - (before ? 1 : 0);
    }

    /** Adds the records, and all that follows from them, to {@link #writes} and {@link #state}. */
    void finish() {
        Set<String> arrivals = new HashSet<>();
        finishIdentities(arrivals);
        finishVisits(arrivals);
        Flows.Update flows = new Flows.Update(snapshot, writes);
        arrivals.forEach(id -> flows.replace(Flows.Walk.to(id, before), Flows.Walk.to(id, after)));
        flows.finish();
        alerts.finish(writes);
        marks.forEach((key, mark) -> {
            writes.reindex(ageKeys(key, snapshot.get(key, NO_MARK)), ageKeys(key, mark));
            if (mark == NO_MARK) {
                writes.delete(key);
            } else {
                writes.put(key, mark);
            }
        });
    }

    private static Set<Key> ageKeys(Key key, ErasureMark mark) {
        return mark == NO_MARK ? Set.of() : Set.of(IndexKeys.age(mark.getWrittenMs(), key));
    }

    private void finishIdentities(Set<String> arrivals) {
        for (StoredIdentity retired :
                identities.values().stream().filter(Records::isRetired).toList()) {
            setLeading(
                    retired.getIdentity().getSurvivorId(),
                    retired.getIdentity().getId(),
                    retired.getVisitsCount() > 0 || retired.getRetiredIdsCount() > 0);
        }
        Set<String> reindexed = new HashSet<>();
        identities.forEach((id, stored) -> {
            writes.putUnlessEmpty(Records.identityKey(id), stored);
            if (IndexKeys.isOnlySeenLonger(before.identity(id), stored)) {
                return;
            }
            reindexed.add(id);
            state.setIdentityCount(
                    state.getIdentityCount() + change(Records.isLiving(before.identity(id)), Records.isLiving(stored)));
            Identity was = before.resolve(id);
            Identity is = after.resolve(id);
            if (was != null) {
                reindexed.add(was.getId());
            }
            if (is != null) {
                reindexed.add(is.getId());
            }
            if ((was == null) != (is == null)) {
                after.journey(id).forEach(visit -> addWalksAt(visit.getId(), arrivals));
            }
        });
        Tallies tallies = new Tallies();
        for (String id : reindexed) {
            writes.reindex(IndexKeys.ofIdentity(before, id), IndexKeys.ofIdentity(after, id));
            tallies.update(id, before, after);
        }
        tallies.finish(snapshot, writes);
    }

    private void finishVisits(Set<String> arrivals) {
        visits.forEach((id, stored) -> {
            StoredVisit old = before.visit(id);
            writes.putUnlessEmpty(Records.visitKey(id), stored);
            if (old.getIndexedMs() != stored.getIndexedMs() || !old.getVisit().equals(stored.getVisit())) {
                writes.reindex(IndexKeys.ofVisit(old), IndexKeys.ofVisit(stored));
                state.setVisitCount(state.getVisitCount() + change(old.hasVisit(), stored.hasVisit()));
                arrivals.addAll(stored.getNextVisitIdsList());
                if (!Flows.Walk.arrivesAlike(old.getVisit(), stored.getVisit())) {
                    arrivals.add(id);
                }
            }
        });
    }

    /** Adds the walk to a visit and the walks from it, each named by the visit at which it arrives. */
    private void addWalksAt(String visitId, Set<String> arrivals) {
        arrivals.add(visitId);
        arrivals.addAll(after.visit(visitId).getNextVisitIdsList());
    }
}
