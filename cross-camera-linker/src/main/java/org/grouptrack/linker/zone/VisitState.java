package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.cue.Paths;
import org.grouptrack.linker.identity.MemberSpan;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.MembershipRecord;
import org.grouptrack.v1.linker.SpanRecord;
import org.grouptrack.v1.linker.VisitRecord;
import org.jspecify.annotations.Nullable;

/**
 * A visit in the zone's memory. Updates wait in it until the zone's watermark passes them, and are then applied.
 * Decisions read only what has been applied; what is published includes the waiting updates too. Decisions are
 * made on the zone's clock, and what is published keeps the camera's.
 */
final class VisitState extends Stored {
    static final String PREFIX = "v/";

    /** Earliest first; only for visits that have {@link #hasBegun begun}. */
    static final Comparator<VisitState> BY_START =
            (a, b) -> a.start == b.start ? a.id.compareTo(b.id) : Double.compare(a.start, b.start);

    static final Comparator<VisitUpdate> UPDATE_ORDER = Comparator.comparingDouble(VisitUpdate::time)
            .thenComparing(update -> update.observation().id())
            .thenComparing(VisitUpdate::visitId);

    /** A path has a point a second, but no more than about this many. */
    private static final int PATH_POINTS = 48;

    final String id;
    final String camera;

    /** In {@link #UPDATE_ORDER}. */
    final List<VisitUpdate> waiting = new ArrayList<>(1);

    final List<Membership> memberships = new ArrayList<>(1);

    /** The visits that this one grew out of in full view, by id and as far as they are remembered. */
    List<String> sourceIds = List.of();

    final List<VisitState> sources = new ArrayList<>(0);

    /** The visits that have this one among their sources, in order of start. */
    final List<VisitState> grown = new ArrayList<>(0);

    /** The main part comes first. */
    List<VisitPart> parts;

    boolean open = true;
    boolean isFinal;
    boolean forgotten;

    /** Whether {@link Publisher} has yet to publish it, and its identities. */
    boolean unpublished;

    boolean identitiesUnpublished;

    private @Nullable Trajectory path;
    private double start = Double.NaN;
    private double end = Double.NEGATIVE_INFINITY;
    // What brought its first update, and its latest, to the zone's clock.
    private double firstDelay;
    private double delay;

    private final List<String> observationIds = new ArrayList<>(4);

    /** The people whom its latest observation counts, but gives no tracklet for. */
    private int unlisted;

    VisitState(String id, String camera) {
        this.id = id;
        this.camera = camera;
        parts = List.of(VisitPart.founding(id));
    }

    /** Restores all but the memberships, and the references to other visits. */
    VisitState(VisitRecord record) {
        id = record.getId();
        camera = record.getCamera().intern();
        record.getWaitingList().forEach(update -> waiting.add(StateMessages.fromMessage(update)));
        firstDelay = record.getFirstDelaySeconds();
        delay = record.getDelaySeconds();
        if (record.hasPath()) {
            setPath(StateMessages.fromMessage(record.getPath()));
        }
        observationIds.addAll(record.getObservationIdsList());
        sourceIds = List.copyOf(record.getSourceIdsList());
        unlisted = record.getUnlistedPeople();
        open = record.getOpen();
        isFinal = record.getFinal();
        parts = record.getPartsList().stream().map(VisitPart::of).toList();
    }

    /** Whether an update has been applied. */
    boolean hasBegun() {
        return path != null;
    }

    Vec2 positionAt(double time) {
        return Objects.requireNonNull(path).positionAt(time - delay);
    }

    double delay() {
        return delay;
    }

    double start() {
        return start;
    }

    double end() {
        return end;
    }

    boolean isBefore(VisitState other) {
        return BY_START.compare(this, other) < 0;
    }

    boolean hasMembers() {
        return !memberships.isEmpty() && memberships.get(0).node.isMember();
    }

    /** Its first node, which is its only one when it has no members. */
    Node node() {
        return memberships.get(0).node;
    }

    String identityId() {
        return parts.get(0).identityId();
    }

    VisitPart partOf(String track) {
        for (int i = 1; i < parts.size(); i++) {
            if (parts.get(i).tracks().contains(track)) {
                return parts.get(i);
            }
        }
        return parts.get(0);
    }

    @Nullable
    Membership membershipOf(String track) {
        for (Membership membership : memberships) {
            if (membership.node.track.equals(track)) {
                return membership;
            }
        }
        return null;
    }

    /** How many of some memberships cover a time. */
    static int countAt(List<Membership> some, double time) {
        int count = 0;
        for (Membership membership : some) {
            count += membership.covers(time) ? 1 : 0;
        }
        return count;
    }

    /** The most of some memberships that cover one time. */
    static int mostAtOnce(List<Membership> some) {
        int most = 0;
        for (int i = 0; i < some.size() && most < some.size(); i++) {
            most = Math.max(most, countAt(some, some.get(i).start()));
        }
        return most;
    }

    /** Applies the first waiting update, all but its members. */
    Observation applyNext(double delayNow) {
        VisitUpdate update = waiting.remove(0);
        Observation observation = update.observation();
        if (path == null) {
            sourceIds = update.after();
            firstDelay = delayNow;
        }
        delay = delayNow;
        setPath(extended(path, observation));
        observationIds.add(observation.id());
        unlisted = Math.max(0, observation.size() - observation.members().size());
        return observation;
    }

    /** One of its further parts as a visit of its own, still without memberships. */
    VisitState only(VisitPart part) {
        VisitState alone = new VisitState(part.id(), camera);
        alone.firstDelay = firstDelay;
        alone.delay = delay;
        alone.setPath(Objects.requireNonNull(path));
        alone.open = false;
        alone.isFinal = isFinal;
        alone.parts = List.of(new VisitPart(part.id(), List.of(), part.identityId(), part.company(), part.handover()));
        return alone;
    }

    /** The most people that a part had at once, by what has been applied or else by the first update. */
    int sizeOf(VisitPart part) {
        if (memberships.isEmpty()) {
            return waiting.isEmpty() ? 1 : waiting.get(0).observation().size();
        }
        if (!hasMembers()) {
            return memberships.get(0).node.stay.size();
        }
        List<Membership> own = parts.size() == 1
                ? memberships
                : memberships.stream().filter(one -> one.part() == part).toList();
        return Math.max(1, mostAtOnce(own) + (part.tracks().isEmpty() ? unlisted : 0));
    }

    double firstSeen() {
        return path == null ? waiting.get(0).time() : path.start();
    }

    double lastSeen() {
        double last = path == null ? Double.NEGATIVE_INFINITY : path.end();
        for (VisitUpdate update : waiting) {
            last = Math.max(last, update.observation().end());
        }
        return last;
    }

    /** One record for each part, with the waiting updates included. */
    List<Visit> published() {
        Trajectory whole = path;
        List<String> ids = new ArrayList<>(observationIds);
        Map<String, List<SpanRecord>> spans = new LinkedHashMap<>(4);
        memberships.forEach(own -> spans.put(own.node.track, new ArrayList<>(own.spans())));
        for (VisitUpdate update : waiting) {
            whole = extended(whole, update.observation());
            ids.add(update.observation().id());
            for (Tracklet member : update.observation().members()) {
                Membership.append(
                        spans.computeIfAbsent(member.track(), track -> new ArrayList<>()),
                        member,
                        member.path().start());
            }
        }
        List<Visit> visits = new ArrayList<>(parts.size());
        for (VisitPart part : parts) {
            List<MemberSpan> members = new ArrayList<>();
            spans.forEach((track, own) -> addSpans(track, partOf(track) == part ? own : List.of(), members));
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

    private void addSpans(String track, List<SpanRecord> spans, List<MemberSpan> members) {
        Membership membership = spans.isEmpty() ? null : membershipOf(track);
        for (SpanRecord span : spans) {
            members.add(new MemberSpan(
                    track,
                    span.getStartSeconds(),
                    span.getEndSeconds(),
                    span.getInferred(),
                    span.hasHeadDegrees() ? OptionalDouble.of(span.getHeadDegrees()) : OptionalDouble.empty(),
                    membership == null ? "" : membership.node.previousTrack,
                    membership == null ? "" : membership.node.person.id));
        }
    }

    private void setPath(Trajectory whole) {
        path = whole;
        start = whole.start() + firstDelay;
        end = whole.end() + delay;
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
    protected VisitRecord toMessage() {
        VisitRecord.Builder record = VisitRecord.newBuilder()
                .setId(id)
                .setCamera(camera)
                .setUnlistedPeople(unlisted)
                .setFirstDelaySeconds(firstDelay)
                .setDelaySeconds(delay)
                .setOpen(open)
                .setFinal(isFinal);
        if (path != null) {
            record.setPath(StateMessages.toMessage(path));
        }
        observationIds.forEach(record::addObservationIds);
        sourceIds.forEach(record::addSourceIds);
        waiting.forEach(update -> record.addWaiting(StateMessages.toMessage(update)));
        memberships.forEach(own -> record.addMemberships(
                MembershipRecord.newBuilder().setNodeId(own.node.id).addAllSpans(own.spans())));
        Membership whole = membershipOf("");
        if (whole != null) {
            record.setNode(whole.node.toMessage());
        }
        parts.forEach(part -> record.addParts(part.toMessage()));
        return record.build();
    }
}
