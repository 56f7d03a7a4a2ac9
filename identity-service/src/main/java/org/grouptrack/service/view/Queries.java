package org.grouptrack.service.view;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Flow;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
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

    private static final Comparator<Visit> NEWEST_FIRST = Comparator.comparing(Position::of);

    private final View view;

    public Queries(View view) {
        this.view = view;
    }

    /** The identity that an id, retired or not, stands for. */
    public Optional<Identity> identity(String id) {
        return read(records -> new Answers(records).identity(id));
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
                        .flatMap(candidate -> {
                            Records records = Records.of(snapshot);
                            Identity identity = records.identity(candidate.id()).getIdentity();
                            List<VisitSummary> journey = records.journey(candidate.id());
                            return filter.test(identity, journey)
                                    ? Stream.of(new Answers(records).join(identity, journey, full))
                                    : Stream.empty();
                        }));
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
                                    records.visit(candidate.id()).getVisit()))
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
