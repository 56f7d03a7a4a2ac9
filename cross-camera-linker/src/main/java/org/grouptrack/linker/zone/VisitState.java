package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.cue.Paths;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Passage;
import org.grouptrack.linker.identity.MemberSpan;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.grouptrack.linker.state.Stored;
import org.jspecify.annotations.Nullable;

/**
 * A visit in the zone's memory. Updates wait in it until the zone's watermark passes them, and are then folded into
 * its summary. Decisions read only what is folded; what is published includes the waiting updates too.
 */
final class VisitState extends Stored {
    static final String PREFIX = "v/";

    /** Earliest first; only for visits that have something folded. */
    static final Comparator<VisitState> BY_START = (a, b) -> Passage.BY_START.compare(a.passage(), b.passage());

    static final Comparator<VisitUpdate> UPDATE_ORDER = Comparator.comparingDouble(VisitUpdate::time)
            .thenComparing(update -> update.observation().id())
            .thenComparing(VisitUpdate::visitId);

    /** A path has a point a second, but no more than about this many. */
    private static final int PATH_POINTS = 48;

    final String id;
    final String camera;

    /** The identity that it founds if it continues nothing. */
    final String ownIdentityId;

    /** In {@link #UPDATE_ORDER}. */
    final List<VisitUpdate> waiting = new ArrayList<>(1);

    private @Nullable Passage passage;
    private @Nullable Trajectory path;
    private final List<String> observationIds = new ArrayList<>(4);
    final List<Presence> presences = new ArrayList<>(0);

    /** The visits that this one grew out of in full view. */
    List<String> after = List.of();

    /** Those of {@link #after} that are remembered and began earlier. */
    final List<VisitState> sources = new ArrayList<>(0);

    /** The visits that have this one among their sources, in order of start. */
    final List<VisitState> grown = new ArrayList<>(0);

    /** The main part comes first. */
    List<Part> parts;

    boolean open = true;

    /** The last pass of {@link Folding} that gathered its updates. */
    int gatheredBy;

    /** Whether the zone has let go of it. */
    boolean forgotten;

    /** Whether {@link Publisher} has yet to publish it, and its identities. */
    boolean unpublished;

    boolean identitiesUnpublished;

    /** The size that this visit's identity was last seen to have for more than a moment; 0 when it never was. */
    int lastingSize;

    VisitState(String id, String camera) {
        this.id = id;
        this.camera = camera;

        parts = List.of(Part.founding(id));
        ownIdentityId = identityId();
    }

    static VisitState of(Passage passage) {
        return passage.owner(VisitState.class);
    }

    boolean isFolded() {
        return passage != null;
    }

    Passage passage() {
        return Objects.requireNonNull(passage);
    }

    Stay stay() {
        return passage().stay();
    }

    Trajectory path() {
        return Objects.requireNonNull(path);
    }

    boolean isFinal() {
        return passage != null && passage.isSettled();
    }

    boolean hasMembers() {
        return !presences.isEmpty();
    }

    String identityId() {
        return parts.get(0).identityId();
    }

    Part partOf(String track) {
        for (int i = 1; i < parts.size(); i++) {
            if (parts.get(i).tracks().contains(track)) {
                return parts.get(i);
            }
        }
        return parts.get(0);
    }

    @Nullable
    Presence presenceOf(String track) {
        for (Presence presence : presences) {
            if (presence.name.equals(track)) {
                return presence;
            }
        }
        return null;
    }

    /** The number of members in view at a time. */
    int membersAt(double time) {
        int count = 0;
        for (Presence presence : presences) {
            count += presence.start() <= time && time < presence.end() ? 1 : 0;
        }
        return count;
    }

    /** Folds in the first waiting update, all but its members. */
    Observation foldNext() {
        VisitUpdate update = waiting.remove(0);
        Observation observation = update.observation();
        if (passage == null) {
            passage = new Passage(id, Stay.of(observation));
            passage.belongTo(this);
            after = update.after();
        } else {
            passage.extend(Stay.of(observation));
        }
        path = extended(path, observation);
        observationIds.add(observation.id());
        return observation;
    }

    /** The number of people in a part, by what is folded or else by the first update. */
    int sizeOf(Part part) {
        if (!part.tracks().isEmpty()) {
            return part.tracks().size();
        }
        int size = passage == null ? waiting.get(0).observation().size() : stay().size();
        if (!hasMembers()) {
            return size;
        }
        // Members enter and leave one by one, so the fullest moment says more than the usual size.
        int strangers = 0;
        for (Part other : parts) {
            strangers += other.tracks().size();
        }
        for (Presence presence : presences) {
            size = Math.max(size, membersAt(presence.start()));
        }
        return Math.max(1, size - strangers);
    }

    double firstSeen() {
        return passage == null ? waiting.get(0).time() : stay().start();
    }

    double lastSeen() {
        double last = passage == null ? Double.NEGATIVE_INFINITY : stay().end();
        for (VisitUpdate update : waiting) {
            last = Math.max(last, update.observation().end());
        }
        return last;
    }

    /** One record for each part, with the waiting updates included. */
    List<Visit> published() {
        Trajectory whole = path;
        List<String> ids = new ArrayList<>(observationIds);
        Map<String, List<MemberSpan>> spans = new LinkedHashMap<>(4);
        presences.forEach(presence -> spans.put(presence.name, presence.spans()));
        for (VisitUpdate update : waiting) {
            whole = extended(whole, update.observation());
            ids.add(update.observation().id());
            for (Tracklet member : update.observation().members()) {
                Presence.append(
                        spans.computeIfAbsent(member.track(), track -> new ArrayList<>()),
                        member,
                        member.path().start());
            }
        }
        List<Visit> visits = new ArrayList<>(parts.size());
        for (Part part : parts) {
            List<MemberSpan> members = new ArrayList<>();
            spans.forEach((track, own) -> members.addAll(partOf(track).id().equals(part.id()) ? own : List.of()));
            visits.add(new Visit(
                    part.id(),
                    part.identityId(),
                    camera,
                    open,
                    sizeOf(part),
                    part.tracks().isEmpty() ? ids : List.of(),
                    members,
                    Objects.requireNonNull(whole),
                    Optional.ofNullable(part.handover())));
        }
        return visits;
    }

    private static Trajectory extended(@Nullable Trajectory path, Observation next) {
        Trajectory whole = path == null ? next.path() : path.followedBy(next.path());
        return Paths.thinned(whole, Math.max(1, (whole.end() - whole.start()) / PATH_POINTS));
    }

    @Override
    public String key() {
        return PREFIX + id;
    }

    @Override
    public void write(RecordWriter out) {
        out.text(id).text(camera).list(waiting, update -> update.write(out));
        out.nullable(passage, folded -> folded.write(out)).nullable(path, out::path);
        out.texts(observationIds).list(presences, presence -> presence.write(out));
        out.texts(after).list(parts, part -> part.write(out)).flag(open).count(lastingSize);
    }

    static VisitState read(RecordReader in) {
        VisitState visit = new VisitState(in.text(), in.camera());
        visit.waiting.addAll(in.list(() -> VisitUpdate.read(in)));
        visit.passage = in.nullable(() -> Passage.read(in));
        if (visit.passage != null) {
            visit.passage.belongTo(visit);
        }
        visit.path = in.nullable(in::path);
        visit.observationIds.addAll(in.texts());
        visit.presences.addAll(in.list(() -> Presence.read(visit, in)));
        visit.after = in.texts();
        visit.parts = in.list(() -> Part.read(in));
        visit.open = in.flag();
        visit.lastingSize = in.count();
        return visit;
    }
}
