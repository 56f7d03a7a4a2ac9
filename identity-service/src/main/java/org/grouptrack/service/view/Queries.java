package org.grouptrack.service.view;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.grouptrack.core.input.Names;
import org.grouptrack.service.internal.answers.Labels;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.v1.Counts;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Flow;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.service.internal.StoredVisit;
import org.grouptrack.v1.service.internal.ViewState;
import org.grouptrack.v1.service.internal.VisitSummary;

/**
 * The reading side of the view, for any thread. No answer names an identity or a visit that the view no longer holds.
 * The streams are lazy, so a page costs about what it takes, and they need no closing.
 */
public final class Queries {
    /** A little over the default page, and with the next, over the largest. */
    private static final int FIRST_PORTION = 104;

    private static final int LATER_PORTION = 900;
    private static final int MOST_PORTION_BYTES = 4 << 20;

    private static final int MOST_NAMED = 1_000;
    private static final Comparator<Visit> NEWEST_FIRST = Comparator.comparing(Position::of);

    private final View view;

    public Queries(View view) {
        this.view = view;
    }

    /** The identity that an id, retired or not, stands for. */
    public Optional<Identity> identity(String id) {
        return read(records -> new Answers(records).identity(id));
    }

    /** The same with the camera, times and size of each visit only. */
    public Optional<Identity> identityInBrief(String id) {
        return read(records -> Optional.ofNullable(records.resolve(id))
                .map(identity -> new Answers(records).join(identity, records.journey(identity.getId()), false)));
    }

    public boolean knows(String id) {
        return read(records -> records.knows(id));
    }

    /** Should a source have used the id twice, the latest visit with it counts. */
    public Optional<Identity> ofObservation(String observationId) {
        return ownerOf(IndexKeys.observation(observationId), visits -> visits.min(NEWEST_FIRST));
    }

    /** The identity that a person belonged to at a time or, without one, last. Being seen outranks being inferred. */
    public Optional<Identity> ofTrack(String camera, String track, OptionalDouble time) {
        record Match(Visit visit, MemberSpan span) {}
        Comparator<Match> rank = time.isPresent()
                ? Comparator.comparing(match -> !match.span().getInferred())
                : Comparator.comparingDouble(match -> match.span().getEndSeconds());
        return ownerOf(
                IndexKeys.track(camera, track),
                visits -> visits.flatMap(visit -> visit.getMembersList().stream()
                                .filter(span -> span.getTrack().equals(track) && (time.isEmpty() || covers(span, time)))
                                .map(span -> new Match(visit, span)))
                        .max(rank.thenComparing(Match::visit, NEWEST_FIRST.reversed()))
                        .map(Match::visit));
    }

    private static boolean covers(MemberSpan span, OptionalDouble time) {
        return span.getStartSeconds() <= time.getAsDouble() && time.getAsDouble() < span.getEndSeconds();
    }

    /** The identity of one of the visits that an index has under a prefix. */
    private Optional<Identity> ownerOf(Key prefix, Function<Stream<Visit>, Optional<Visit>> choose) {
        return view.database.read(snapshot -> choose.apply(snapshot.keys(prefix).stream()
                        .map(key -> Records.of(snapshot)
                                .visit(key.partsAfter(prefix).last())
                                .getVisit()))
                .flatMap(visit -> new Answers(Records.of(snapshot)).identity(visit.getIdentityId())));
    }

    /** Identities, newest first, from just after a position. */
    public Stream<Identity> identities(IdentityFilter filter, Position after, boolean full) {
        String scope = TimeIndex.scope(filter.visits().camera(), filter.zone());
        return inPortions(
                after,
                Position::of,
                (snapshot, from) -> TimeIndex.IDENTITIES
                        .search(snapshot, scope, filter::allows, filter.visits(), from)
                        .flatMap(candidate -> passing(Records.of(snapshot), candidate.id(), filter, full)));
    }

    /**
     * The same among those that have a label, or whose id starts with a text.
     *
     * @throws IllegalArgumentException if too many ids start with it
     */
    public Stream<Identity> identitiesNamed(String text, IdentityFilter filter, Position after, boolean full) {
        String start = text.strip();
        Labels.Range range = Labels.ids(text).orElse(new Labels.Range(start, start + '\uFFFF'));
        List<Key> keys = new ArrayList<>();
        view.database.read(snapshot -> {
            Key end = Records.identityKey(range.to());
            snapshot.scan(
                    Table.IDENTITIES.key().build(),
                    Records.identityKey(range.from()),
                    key -> key.compareTo(end) < 0 && keys.add(key) && keys.size() <= MOST_NAMED);
            return keys;
        });
        if (keys.size() > MOST_NAMED) {
            throw new IllegalArgumentException(
                    "over " + MOST_NAMED + " ids start with " + Names.quote(start) + "; give more of the id");
        }
        return inPortions(after, Position::of, (snapshot, from) -> {
            Records records = Records.of(snapshot);
            return keys.stream()
                    .flatMap(
                            key -> Stream.ofNullable(records.resolve(key.parts().last())))
                    .map(Position::of)
                    .filter(position -> position.compareTo(from) > 0)
                    .distinct()
                    .sorted()
                    .flatMap(position -> passing(records, position.id(), filter, full));
        });
    }

    private static Stream<Identity> passing(Records records, String id, IdentityFilter filter, boolean full) {
        Identity identity = records.identity(id).getIdentity();
        List<VisitSummary> journey = records.journey(id);
        return filter.test(identity, journey)
                ? Stream.of(new Answers(records).join(identity, journey, full))
                : Stream.empty();
    }

    /** Visits in full, newest first, from just after a position; those of one identity unless its id is empty. */
    public Stream<Visit> visits(String identityId, VisitFilter filter, Position after) {
        return inPortions(
                after,
                Position::of,
                (snapshot, from) -> identityId.isEmpty()
                        ? anyVisits(snapshot, filter, from)
                        : visitsOf(Records.of(snapshot), identityId, filter, from));
    }

    private static Stream<Visit> anyVisits(Database.Snapshot snapshot, VisitFilter filter, Position after) {
        return TimeIndex.VISITS
                .search(
                        snapshot,
                        TimeIndex.scope(filter.camera(), ""),
                        category -> filter.open().orElse(category.open()) == category.open(),
                        filter,
                        after)
                .flatMap(candidate -> {
                    Records records = Records.of(snapshot);
                    return filter.test(Records.summary(
                                    records.visit(candidate.id()).getVisit(), List.of()))
                            ? new Answers(records).visit(candidate.id()).stream()
                            : Stream.empty();
                });
    }

    private static Stream<Visit> visitsOf(Records records, String identityId, VisitFilter filter, Position after) {
        return Stream.ofNullable(records.resolve(identityId))
                .flatMap(identity -> records.journey(identity.getId()).stream())
                .filter(filter::test)
                .map(visit -> new Position(visit.getStartSeconds(), visit.getId()))
                .filter(position -> position.compareTo(after) > 0)
                .sorted()
                .flatMap(position -> new Answers(records).visit(position.id()).stream());
    }

    /** The handovers that arrived in an interval, by pair of cameras. */
    public List<Flow> flows(double start, double end) {
        return flows(new VisitFilter("", start, end, Optional.empty()), Position.TOP)
                .toList();
    }

    /** The same for a filter's interval, from or to its camera, in order of the two ids, from just after a position. */
    public Stream<Flow> flows(VisitFilter filter, Position after) {
        return inPortions(
                after,
                flow -> Position.ofFlow(flow.getFromCamera(), flow.getToCamera()),
                (snapshot, from) -> Flows.search(snapshot, filter, from));
    }

    /**
     * Counts people and groups in an interval, whose infinite ends are chosen here.
     *
     * @param places each with its camera, its area or neither set
     * @param stepSeconds zero to have it chosen
     * @param reader takes as many places as it wants, all from one state of the view
     * @throws IllegalArgumentException if that makes too many steps
     */
    public <T> T counts(
            Stream<Counts> places, double start, double end, int stepSeconds, Function<Stream<Counts>, T> reader) {
        double latest = DoubleStream.concat(
                        latestSeconds().stream(),
                        view.statuses.values().stream()
                                .filter(status -> status.hasLinkedSeconds() && !status.getFinalised())
                                .mapToDouble(CameraStatus::getLinkedSeconds))
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
        TimeSteps steps = TimeSteps.covering(start, end, stepSeconds, latest);
        return view.database.read(snapshot -> {
            Tallies open = Tallies.ofOpenVisits(snapshot);
            return reader.apply(places.map(place -> open.counts(snapshot, place.getCamera(), place.getArea(), steps)));
        });
    }

    /** Alerts, the latest raised first, from just after a position; of one rule or identity unless that is empty. */
    public Stream<Alert> alerts(String rule, String identityId, VisitFilter filter, Position after) {
        return inPortions(
                after,
                Position::of,
                (snapshot, from) -> new AlertRecords(snapshot).search(rule, identityId, filter, from));
    }

    /** A version of an alert with its identity resolved; empty once either has expired or been erased. */
    public Optional<Alert> remainsOfAlert(Alert alert) {
        return view.database.read(snapshot -> new AlertRecords(snapshot).remainsOf(alert));
    }

    /** Some ids of alerts that have expired (false) or been erased (true), and that the topic still holds. */
    public Map<String, Boolean> droppedAlerts(int most) {
        return view.database.read(snapshot -> new AlertRecords(snapshot).dropped(most));
    }

    /** What the linker last said of a camera. */
    public Optional<CameraStatus> status(String camera) {
        return Optional.ofNullable(view.statuses.get(camera));
    }

    /** The earliest start among the first visits to some cameras that Kafka took at or after a time of the wall clock. */
    public OptionalDouble firstStartWrittenSince(long millis, Collection<String> cameras) {
        return view.database.read(snapshot -> {
            List<Visit> found = new ArrayList<>();
            snapshot.scan(
                    Table.BY_AGE.key().build(),
                    Table.BY_AGE.key().number(millis).build(),
                    key -> {
                        Key record = IndexKeys.recordOfAge(key);
                        if (record.table() == Table.VISITS) {
                            Visit visit = snapshot.get(record, StoredVisit.getDefaultInstance())
                                    .getVisit();
                            if (cameras.contains(visit.getCamera())) {
                                found.add(visit);
                            }
                        }
                        return found.size() < FIRST_PORTION;
                    });
            return found.stream().mapToDouble(Visit::getStartSeconds).min();
        });
    }

    /** Everything that erasing an identity must remove; the time is left to the caller. */
    public Optional<Erasure> erasureOf(String id) {
        return read(records -> Optional.ofNullable(records.resolve(id))
                .map(identity -> Erasure.newBuilder()
                        .setIdentityId(identity.getId())
                        .setZone(identity.getZone())
                        .addAllRetiredIds(records.retiredInto(identity.getId()))
                        .addAllVisitIds(records.journey(identity.getId()).stream()
                                .map(VisitSummary::getId)
                                .toList())
                        .build()));
    }

    /** An event without what has since expired or been erased; empty when that is its own identity or its survivor. */
    public Optional<IdentityEvent> remainsOf(IdentityEvent event) {
        return view.database.read(snapshot -> new Answers(Records.of(snapshot))
                .remainsOf(event, (table, id) -> Step.isMarked(snapshot, Step.markKey(table, id))));
    }

    public long identityCount() {
        return view.state().getIdentityCount();
    }

    public long visitCount() {
        return view.state().getVisitCount();
    }

    /** The latest event time that any visit has had. */
    public OptionalDouble latestSeconds() {
        ViewState state = view.state();
        return state.getVisitCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(state.getLatestSeconds());
    }

    private <T> T read(Function<Records, T> question) {
        return view.database.read(snapshot -> question.apply(Records.of(snapshot)));
    }

    /** A list that is read a portion at a time, each from a snapshot of its own, so that nothing is held in between. */
    private <T extends Message> Stream<T> inPortions(
            Position after, Function<T, Position> position, BiFunction<Database.Snapshot, Position, Stream<T>> list) {
        record Portion<R>(List<R> records, boolean full) {}
        BiFunction<Position, Integer, Portion<T>> read = (from, most) -> view.database.read(snapshot -> {
            List<T> records = new ArrayList<>();
            long[] bytes = {0};
            boolean full = list.apply(snapshot, from).anyMatch(record -> {
                records.add(record);
                bytes[0] += record.getSerializedSize();
                return records.size() >= most || bytes[0] > MOST_PORTION_BYTES;
            });
            return new Portion<>(records, full);
        });
        return Stream.iterate(
                        read.apply(after, FIRST_PORTION),
                        portion -> !portion.records().isEmpty(),
                        last -> last.full()
                                ? read.apply(
                                        position.apply(last.records()
                                                .get(last.records().size() - 1)),
                                        LATER_PORTION)
                                : new Portion<T>(List.of(), false))
                .flatMap(portion -> portion.records().stream());
    }
}
