package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.handover.Passage;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.Watermark;
import org.jspecify.annotations.Nullable;

/** A zone's working set: the visits, tracks and identities of the last few minutes, and the indices over them. */
final class ZoneMemory {
    /** A visit's identity is final at the first boundary that is this long after its start. */
    static final double LAG_SECONDS = 30;

    /** A visit is remembered while an entry that could continue it may be undecided. */
    static final double VISIT_SECONDS = Reach.MAX_GAP_SECONDS + LAG_SECONDS + 2 * Observation.WINDOW_SECONDS;

    /** An identity that took part in a split or merge is remembered this long, or while a relative is in view. */
    private static final double REUNION_SECONDS = 900;

    final Changes changes = new Changes();
    final Watermark watermark;
    final Map<String, VisitState> visits = new HashMap<>();
    final Map<String, IdentityState> identities = new HashMap<>();
    final Map<String, ErasedVisit> erased = new HashMap<>();

    /** The visits that have something folded, in order of start. */
    final Set<VisitState> folded = new LinkedHashSet<>();

    /** The visits that are open, in no order. {@link Folding} takes out those that it closes, and forgotten ones. */
    final List<VisitState> open = new ArrayList<>();

    /** Those of {@link #folded} that grew out of others, in the same order. */
    final Set<VisitState> regrouped = new LinkedHashSet<>();

    final Roster undecided = new Roster(Passage::isSettled);
    final Roster exits = new Roster(Passage::isTaken);
    final Roster undecidedTracks = new Roster(Passage::isSettled);
    final Roster trackExits = new Roster(Passage::isTaken);

    final Map<String, TrackState> tracks = new HashMap<>();

    /** The visits that have updates waiting, by the boundary that will fold them. A visit may be listed twice. */
    final NavigableMap<Double, List<VisitState>> waiting = new TreeMap<>();

    private final Set<VisitState> bareGroups = new HashSet<>();
    private final Map<TrackName, TrackState> latestTracks = new HashMap<>();
    private final Set<IdentityState> outOfView = new LinkedHashSet<>();

    private record TrackName(String camera, String name) {
        static TrackName of(TrackState track) {
            return new TrackName(track.stay().camera(), track.name);
        }
    }

    ZoneMemory(Map<String, byte[]> saved) {
        watermark = new Watermark(saved);
        read(saved, IdentityState.PREFIX, IdentityState::read).forEach(one -> identities.put(one.id, one));
        read(saved, ErasedVisit.PREFIX, ErasedVisit::read).forEach(one -> erased.put(one.visitId, one));
        List<TrackState> savedTracks = read(saved, TrackState.PREFIX, TrackState::read)
                .sorted(TrackState.BY_START)
                .toList();
        savedTracks.forEach(this::index);
        savedTracks.forEach(track -> track.comeAfter(predecessorOf(track)));
        read(saved, VisitState.PREFIX, VisitState::read).forEach(visit -> {
            visits.put(visit.id, visit);
            visit.waiting.forEach(update -> await(visit, update));
            if (visit.open) {
                open.add(visit);
            }
            attach(visit);
        });
        visits.values().stream()
                .filter(VisitState::isFolded)
                .sorted(VisitState.BY_START)
                .forEach(this::addFolded);
        folded.forEach(visit -> visit.presences.forEach(this::index));
        identities.values().stream().filter(one -> one.visits.isEmpty()).forEach(outOfView::add);
    }

    private static <T> Stream<T> read(Map<String, byte[]> saved, String prefix, Function<RecordReader, T> reader) {
        return saved.entrySet().stream()
                .filter(record -> record.getKey().startsWith(prefix))
                .map(record -> RecordReader.decode(record.getValue(), reader));
    }

    void add(VisitState visit) {
        visits.put(visit.id, visit);
        attach(visit);
        open.add(visit);
        changes.created(visit);
    }

    void reopen(VisitState visit) {
        if (!visit.open) {
            visit.open = true;
            open.add(visit);
        }
    }

    /** The visit that another has been handed over from, if that is remembered. */
    @Nullable
    VisitState predecessorOf(VisitState visit) {
        Passage earlier = visit.passage().predecessor(this::visitPassage);
        return earlier == null ? null : VisitState.of(earlier);
    }

    @Nullable
    TrackState predecessorOf(TrackState track) {
        Passage earlier = track.passage.predecessor(this::trackPassage);
        return earlier == null ? null : TrackState.of(earlier);
    }

    @Nullable
    Passage visitPassage(String id) {
        VisitState visit = visits.get(id);
        return visit != null && visit.isFolded() ? visit.passage() : null;
    }

    @Nullable
    Passage trackPassage(String id) {
        TrackState track = tracks.get(id);
        return track == null ? null : track.passage;
    }

    /** Whether any folded visit has no members. */
    boolean hasBareGroups() {
        return !bareGroups.isEmpty();
    }

    /** Lists a visit that has something folded, and starts no earlier than those listed before. */
    void addFolded(VisitState visit) {
        folded.add(visit);
        undecided.add(visit.passage());
        exits.add(visit.passage());
        if (!visit.hasMembers()) {
            bareGroups.add(visit);
        }
        for (String id : visit.after) {
            VisitState source = visits.get(id);
            if (source != null && source.isFolded() && VisitState.BY_START.compare(source, visit) < 0) {
                visit.sources.add(source);
                source.grown.add(visit);
                regrouped.add(visit);
            }
        }
    }

    /** Makes final that a track follows its previous one, or none. */
    void settle(TrackState track) {
        track.passage.settle();
        changes.changed(track);
        if (track.previous != null) {
            track.previous.passage.take();

            changes.changed(track.previous);
        }
    }

    void await(VisitState visit, VisitUpdate update) {
        waiting.computeIfAbsent(Watermark.boundaryAfter(update.time()), boundary -> new ArrayList<>())
                .add(visit);
    }

    IdentityState identity(String id) {
        return Objects.requireNonNull(identities.get(id), id);
    }

    /** Enters a visit in the identities of its parts, making those that are new. */
    void attach(VisitState visit) {
        for (Part part : visit.parts) {
            IdentityState identity = identities.computeIfAbsent(part.identityId(), IdentityState::new);
            identity.visits.add(visit);
        }
    }

    /** Takes a visit out of its identities. A provisional identity ends with its last visit. */
    void detach(VisitState visit) {
        for (Part part : visit.parts) {
            IdentityState identity = identities.get(part.identityId());
            if (identity != null && identity.visits.remove(visit) && identity.visits.isEmpty()) {
                if (identity.isFinal) {
                    outOfView.add(identity);
                } else {
                    identities.remove(identity.id);
                }
            }
        }
    }

    TrackState trackOf(Presence presence) {
        return Objects.requireNonNull(presence.track, presence.trackId);
    }

    @Nullable
    TrackState latestTrack(String camera, String name) {
        return latestTracks.get(new TrackName(camera, name));
    }

    void index(TrackState track) {
        tracks.put(track.passage.id(), track);
        latestTracks.put(TrackName.of(track), track);
        undecidedTracks.add(track.passage);
        trackExits.add(track.passage);
    }

    void index(Presence presence) {
        presence.track = tracks.get(presence.trackId);
        if (hasBareGroups()) {
            bareGroups.remove(presence.visit);
        }
        List<Presence> presences = trackOf(presence).presences;
        presences.add(presence);
        presences.sort(Comparator.comparingDouble(Presence::start).thenComparing(one -> one.visit.id));
    }

    /** Forgets what no later decision can need. The result is the same whether or not earlier calls were made. */
    void forget(double now, Publisher publisher) {
        folded.stream()
                .takeWhile(visit -> visit.stay().start() < now - VISIT_SECONDS)
                .filter(visit -> visit.stay().end() < now - VISIT_SECONDS && visit.isFinal() && visit.waiting.isEmpty())
                .toList()
                .forEach(visit -> {
                    publisher.capture(visit);
                    archive(visit);
                });
        outOfView.removeIf(identity -> {
            if (identity.visits.isEmpty() && !mayReunite(identity, now)) {
                publisher.capture(identity);
                identities.remove(identity.id);
                changes.deleted(identity);
                return true;
            }
            if (identity.look.length > 0 && identity.visits.isEmpty() && identity.lastSeen < now - REUNION_SECONDS) {
                identity.look = new float[0];
                changes.changed(identity);
            }
            return !identity.visits.isEmpty();
        });
        erased.values().removeIf(marker -> {
            if (marker.until < now) {
                changes.deleted(marker);
            }
            return marker.until < now;
        });
    }

    private boolean mayReunite(IdentityState identity, double now) {
        if (identity.parents.isEmpty() && identity.children.isEmpty()) {
            return false;
        }
        return identity.lastSeen >= now - REUNION_SECONDS
                || identity.children.stream()
                        .map(identities::get)
                        .anyMatch(child -> child != null && !child.visits.isEmpty());
    }

    /** Removes a visit, but leaves its times in the extent of its final identities. */
    void archive(VisitState visit) {
        for (Part part : visit.parts) {
            IdentityState identity = identity(part.identityId());
            if (identity.isFinal) {
                identity.firstSeen = Math.min(identity.firstSeen, visit.firstSeen());
                identity.lastSeen = Math.max(identity.lastSeen, visit.lastSeen());
                changes.changed(identity);
            }
        }
        remove(visit);
    }

    /** Removes one of a visit's further parts, with its people. */
    void remove(VisitState visit, Part part) {
        visit.presences.stream()
                .filter(presence -> part.tracks().contains(presence.name))
                .toList()
                .forEach(this::remove);
        detach(visit);
        visit.parts = visit.parts.stream()
                .filter(other -> !other.id().equals(part.id()))
                .toList();
        attach(visit);
        if (!visit.hasMembers()) {
            bareGroups.add(visit);
        }
    }

    void remove(VisitState visit) {
        List.copyOf(visit.presences).forEach(this::remove);
        detach(visit);
        visits.remove(visit.id);
        folded.remove(visit);
        bareGroups.remove(visit);
        regrouped.remove(visit);
        visit.forgotten = true;
        if (visit.isFolded()) {
            visit.passage().forget();
        }
        visit.sources.forEach(source -> source.grown.remove(visit));
        visit.grown.forEach(later -> later.sources.remove(visit));
        visit.waiting.clear();
        changes.deleted(visit);
    }

    /** Removes a presence, and with a track's last one the track. */
    private void remove(Presence presence) {
        presence.visit.presences.remove(presence);
        TrackState track = trackOf(presence);
        if (track.presences.remove(presence) && track.presences.isEmpty()) {
            track.comeAfter(null);
            if (track.next != null) {
                track.next.comeAfter(null);
            }
            tracks.remove(presence.trackId);
            track.passage.forget();
            latestTracks.remove(TrackName.of(track), track);
            changes.deleted(track);
        }
    }

    void remove(IdentityState identity) {
        identities.remove(identity.id);
        outOfView.remove(identity);
        if (identity.isFinal) {
            changes.deleted(identity);
        }
    }

    void forgetDescriptors() {
        folded.stream().filter(visit -> visit.passage().forgetDescriptors()).forEach(changes::changed);
        tracks.values().stream()
                .filter(track -> track.passage.forgetDescriptors())
                .forEach(changes::changed);
        for (IdentityState identity : identities.values()) {
            if (identity.look.length > 0) {
                identity.look = new float[0];
                changes.changed(identity);
            }
        }
    }
}
