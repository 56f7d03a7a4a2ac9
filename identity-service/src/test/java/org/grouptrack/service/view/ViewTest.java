package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.Site;
import org.grouptrack.v1.Camera;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Handover;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.IdentityEvent.Type;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.Zone;
import org.grouptrack.v1.service.internal.ReadPositions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ViewTest {
    private static final Duration RETENTION = Duration.ofDays(7);

    private volatile long nowMillis;
    private View view = newView();
    private Queries queries = new Queries(view);

    private View newView() {
        return new View(RETENTION, () -> Instant.ofEpochMilli(nowMillis));
    }

    @AfterEach
    void close() {
        view.close();
    }

    static Identity.Builder identity(String id, double first, double last) {
        return Identity.newBuilder()
                .setId(id)
                .setState(Identity.State.FINAL)
                .setSize(1)
                .setFirstSeenSeconds(first)
                .setLastSeenSeconds(last);
    }

    static Identity.Builder retired(String id, String survivor) {
        return identity(id, 0, 0).setState(Identity.State.RETIRED).setSurvivorId(survivor);
    }

    static Visit.Builder visit(String id, String identity, String camera, double start, double end) {
        return Visit.newBuilder()
                .setId(id)
                .setIdentityId(identity)
                .setCamera(camera)
                .setStartSeconds(start)
                .setEndSeconds(end)
                .addObservationIds("o-" + id)
                .addMembers(MemberSpan.newBuilder()
                        .setTrack("1")
                        .setStartSeconds(start)
                        .setEndSeconds(end));
    }

    static List<Key> keys(View view) {
        return view.database.read(snapshot -> Stream.of(Table.values())
                .flatMap(table -> snapshot.keys(table.key().build()).stream())
                .toList());
    }

    private void put(Identity.Builder identity) {
        view.applyIdentity(identity.getId(), identity.build(), nowMillis);
    }

    private void put(Visit.Builder visit) {
        view.applyVisit(visit.getId(), visit.build(), nowMillis);
    }

    @Test
    void aChainOfRetiredIdsResolvesAndACircleDoesNot() {
        put(identity("a", 0, 9));
        Stream.of(retired("b", "a"), retired("c", "b"), retired("x", "y"), retired("y", "x"))
                .forEach(this::put);
        put(visit("v", "c", "gate", 0, 9));
        Identity found = queries.identity("c").orElseThrow();
        assertThat(found.getRetiredIdsList()).containsExactly("b", "c");
        assertThat(found.getVisitsList()).extracting(Visit::getIdentityId).containsExactly("a");
        assertThat(queries.identityCount()).isOne();
        assertThat(queries.identity("x")).isEmpty();
    }

    @Test
    void aTrackIdMeansOneCameraAtOneTime() {
        Stream.of("a", "b", "c").forEach(id -> put(identity(id, 0, 20)));
        put(visit("v1", "a", "gate", 0, 10));
        put(visit("v2", "b", "gate", 10, 20));
        put(visit("v3", "c", "quad", 0, 20));
        assertThat(Stream.of(0.0, 9.9, 10.0, 20.0)
                        .map(time -> queries.ofTrack("gate", "1", OptionalDouble.of(time))
                                .map(Identity::getId)
                                .orElse("none")))
                .containsExactly("a", "a", "b", "none");
        assertThat(queries.ofTrack("gate", "1", OptionalDouble.empty()).map(Identity::getId))
                .contains("b");
    }

    @Test
    void anIdIsToldFromALongerOneThatStartsWithIt() {
        put(identity("a", 0, 9));
        put(visit("12", "a", "gate", 0, 9));
        assertThat(queries.ofObservation("o-12")).isPresent();
        assertThat(queries.ofObservation("o-1")).isEmpty();
        assertThat(queries.ofTrack("gat", "e1", OptionalDouble.empty())).isEmpty();
    }

    @Test
    void anErasureHoldsInWhateverOrderTheTopicsArrive() {
        List<Consumer<View>> records = new ArrayList<>(List.of(
                ignored -> put(identity("a", 0, 9)),
                ignored -> put(retired("b", "a")),
                ignored -> put(visit("named", "b", "gate", 0, 4)),
                ignored -> put(visit("newer", "a", "gate", 5, 9)),
                each -> each.applyErasure(
                        Erasure.newBuilder()
                                .setIdentityId("a")
                                .addRetiredIds("b")
                                .addVisitIds("named")
                                .setRequestTime(Timestamp.getDefaultInstance())
                                .build(),
                        nowMillis)));
        for (int seed = 0; seed < 40; seed++) {
            view.close();
            view = newView();
            queries = new Queries(view);
            Collections.shuffle(records, new Random(seed));
            records.forEach(record -> record.accept(view));
            assertThat(queries.identityCount()).isZero();
            assertThat(queries.visitCount()).isZero();
            assertThat(keys(view)).extracting(Key::table).containsOnly(Table.STATE, Table.ERASED, Table.BY_AGE);
        }
    }

    @Test
    void eachRecordExpiresARetentionAfterItWasWritten() {
        put(visit("old", "a", "gate", 0, 9));
        nowMillis = Duration.ofDays(1).toMillis();
        put(identity("a", 0, 99));
        put(visit("new", "a", "gate", 90, 99));
        nowMillis = RETENTION.toMillis();
        view.expire();
        assertThat(queries.identity("a").orElseThrow().getVisitsList())
                .extracting(Visit::getId)
                .containsExactly("new");
        assertThat(queries.ofObservation("o-old")).isEmpty();
        nowMillis = Duration.ofDays(8).toMillis();
        view.expire();
        assertThat(queries.identity("a")).isEmpty();
        assertThat(queries.visitCount()).isZero();
    }

    @Test
    void aForeignRecordChangesNothing() {
        put(identity("a", 0, 9));
        assertThatIllegalArgumentException().isThrownBy(() -> put(identity("a", Double.NaN, 9)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> view.applyIdentity("a", Identity.getDefaultInstance(), 0));
        assertThat(queries.identity("a")).isPresent();
    }

    @Test
    void aReaderNeverMissesARecordThatIsBeingRewritten() {
        put(identity("a", 0, 9));
        put(identity("b", 0, 9));
        put(visit("v", "a", "gate", 0, 9));
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() -> {
            for (int i = 0; i < 2_000; i++) {
                put(identity("a", 0, i));
                put(visit("v", i % 2 == 0 ? "a" : "b", "gate", 0, i));
            }
        });
        while (!writer.isDone()) {
            assertThat(queries.ofObservation("o-v")).isPresent();
            assertThat(queries.visits("", VisitFilter.ANY, Position.TOP).count())
                    .isOne();
        }
        writer.join();
    }

    @Test
    void aReaderMeetsEachVisitOnceWhileTheyMoveToTheSurvivor() {
        put(identity("a", 0, 9));
        put(retired("b", "a"));
        IntStream.range(0, 500).forEach(i -> put(visit("v" + i, "b", "gate", 0, 9)));
        CompletableFuture<Void> writer = CompletableFuture.runAsync(() ->
                IntStream.range(0, 500).forEach(i -> put(visit("v" + i, "a", "gate", 0, 9))));
        do {
            assertThat(queries.erasureOf("a").orElseThrow().getVisitIdsCount()).isEqualTo(500);
        } while (!writer.isDone());
        writer.join();
    }

    @Test
    void aGroupThatSeveralCamerasSeeIsCountedOnce() {
        put(identity("three", 0, 9).setZone("main").setSize(3));
        put(retired("twin", "three"));
        put(identity("lone", 0, 9).setZone("main"));
        put(visit("v1", "three", "gate", 0, 9).setSize(2).setOpen(true));
        put(visit("v2", "twin", "quad", 1, 9).setSize(2).setOpen(true));
        put(visit("v3", "lone", "quad", 1, 9).setSize(1).setOpen(true));
        Cameras cameras = new Cameras(view, site("gate", "quad"));
        assertThat(cameras.all())
                .extracting(Camera::getGroupCount, Camera::getPersonCount)
                .containsExactly(tuple(1, 2), tuple(2, 3));
        assertThat(cameras.zones())
                .extracting(Zone::getId, Zone::getGroupCount, Zone::getPersonCount)
                .containsExactly(tuple("main", 2, 4));
        put(visit("v1", "three", "gate", 0, 9).setSize(2));
        assertThat(cameras.zones()).extracting(Zone::getPersonCount).containsExactly(3);
    }

    static Site site(String... cameras) {
        return Site.of(
                "site",
                GroundMode.SHARED,
                Stream.of(cameras)
                        .map(id -> org.grouptrack.core.site.Camera.of(id, id, "main", List.of()))
                        .toList());
    }

    @Test
    void replayedEventsNameNothingOfAnErasedIdentity() {
        put(identity("doomed", 0, 9));
        put(retired("doomed-old", "doomed"));
        put(visit("doomed-visit", "doomed-old", "doomed-camera", 0, 9));
        // This id was once retired into the erased one, and came back.
        put(identity("kept", 0, 30));
        put(visit("v", "kept", "quad", 20, 30));
        List<IdentityEvent> events = Stream.of(
                        event(Type.CREATED, "doomed-old"),
                        event(Type.RETIRED, "doomed-old").setSurvivorId("doomed"),
                        event(Type.EXPIRED, "doomed-old"),
                        event(Type.CREATED, "kept").setVisitId("doomed-visit"),
                        event(Type.RETIRED, "kept").setSurvivorId("doomed"),
                        event(Type.RETIRED, "kept").setSurvivorId("doomed-old"),
                        event(Type.SPLIT, "kept").addParentIds("doomed").addChildIds("kept"),
                        event(Type.MERGED, "kept").addParentIds("kept").addChildIds("doomed-old"),
                        event(Type.HANDOVER, "kept")
                                .setVisitId("v")
                                .setHandover(Handover.newBuilder()
                                        .setFromVisitId("doomed-visit")
                                        .setFromCamera("doomed-camera")))
                .map(IdentityEvent.Builder::build)
                .toList();
        assertThat(events.stream().flatMap(event -> queries.remainsOf(event).stream()))
                .containsExactlyElementsOf(events);

        view.applyErasure(
                queries.erasureOf("doomed").orElseThrow().toBuilder()
                        .setRequestTime(Timestamp.getDefaultInstance())
                        .build(),
                nowMillis);
        assertThat(events.stream().flatMap(event -> queries.remainsOf(event).stream()))
                .containsExactly(
                        event(Type.CREATED, "kept").build(),
                        event(Type.SPLIT, "kept").addChildIds("kept").build(),
                        event(Type.MERGED, "kept").addParentIds("kept").build(),
                        event(Type.HANDOVER, "kept").setVisitId("v").build());
        assertThat(queries.remainsOf(event(Type.ERASED, "doomed").build())).isPresent();
    }

    private static IdentityEvent.Builder event(Type type, String identity) {
        return IdentityEvent.newBuilder().setType(type).setIdentityId(identity);
    }

    @Test
    void aListGoesOnAcrossItsPortions() {
        view.applyAll(
                () -> IntStream.range(0, 1_100).forEach(i -> {
                    put(identity("i" + i, i / 3, 9_000).setSize(1 + i % 4));
                    put(visit("v" + i, "i" + i, "gate", i / 3, i / 3 + i));
                }),
                ReadPositions.getDefaultInstance());
        assertThat(queries.visits("", VisitFilter.ANY, Position.TOP).map(Position::of))
                .hasSize(1_100)
                .doesNotHaveDuplicates()
                .isSorted();
        assertThat(queries.identities(new IdentityFilter(VisitFilter.ANY, "", 2, 4, 0), Position.TOP, false)
                        .map(Position::of))
                .hasSize(825)
                .doesNotHaveDuplicates()
                .isSorted();
    }

    @Test
    void searchesAgreeWithAPlainScanAfterRandomChanges() {
        Random random = new Random(7);
        Map<String, Visit> truth = new HashMap<>();
        for (int round = 0; round < 300; round++) {
            String id = "v" + random.nextInt(40);
            int start = random.nextInt(100);
            Visit visit = visit(
                            id, "i" + random.nextInt(15), "c" + random.nextInt(3), start, start + random.nextInt(20))
                    .setOpen(random.nextInt(4) == 0)
                    .build();
            truth.compute(id, (key, old) -> random.nextInt(5) == 0 ? null : visit);
            view.applyVisit(id, truth.get(id), 0);
            List<Identity> identities = identitiesOf(truth);
            identities.forEach(identity -> view.applyIdentity(identity.getId(), identity, 0));

            int from = random.nextInt(110);
            VisitFilter filter = new VisitFilter(
                    List.of("", "c0", "c1").get(random.nextInt(3)),
                    from,
                    from + random.nextInt(60),
                    List.of(Optional.<Boolean>empty(), Optional.of(true), Optional.of(false))
                            .get(random.nextInt(3)));
            checkSearch(filter, List.copyOf(truth.values()), identities);
        }
    }

    private static List<Identity> identitiesOf(Map<String, Visit> visits) {
        Map<String, Identity.Builder> identities = new HashMap<>();
        for (Visit visit : visits.values()) {
            Identity.Builder identity = identities.computeIfAbsent(visit.getIdentityId(), id -> identity(id, 1e3, 0));
            identity.setFirstSeenSeconds(Math.min(identity.getFirstSeenSeconds(), visit.getStartSeconds()))
                    .setLastSeenSeconds(Math.max(identity.getLastSeenSeconds(), visit.getEndSeconds()));
        }
        return identities.values().stream()
                .map(Identity.Builder::build)
                .sorted(Comparator.comparing(
                        identity -> new Position(identity.getFirstSeenSeconds(), identity.getId())))
                .toList();
    }

    private void checkSearch(VisitFilter filter, List<Visit> visits, List<Identity> identities) {
        List<Visit> inRange = visits.stream()
                .filter(visit -> filter.camera().isEmpty() || filter.camera().equals(visit.getCamera()))
                .filter(visit -> visit.getEndSeconds() >= filter.start() && visit.getStartSeconds() < filter.end())
                .sorted(Comparator.comparing(visit -> new Position(visit.getStartSeconds(), visit.getId())))
                .toList();
        assertThat(queries.visits("", filter, Position.TOP))
                .containsExactlyElementsOf(inRange.stream()
                        .filter(visit -> filter.open().orElse(visit.getOpen()) == visit.getOpen())
                        .toList());
        List<String> expected = new ArrayList<>();
        for (Identity identity : identities) {
            List<Visit> own = inRange.stream()
                    .filter(visit -> visit.getIdentityId().equals(identity.getId()))
                    .toList();
            boolean present = own.stream().anyMatch(Visit::getOpen);
            if (!own.isEmpty() && filter.open().orElse(present) == present) {
                expected.add(identity.getId());
            }
        }
        List<String> onePerPage = new ArrayList<>();
        IdentityFilter wanted = new IdentityFilter(filter, "", 1, 1, 0);
        Optional<Identity> next =
                queries.identities(wanted, Position.TOP, false).findFirst();
        while (next.isPresent()) {
            onePerPage.add(next.get().getId());
            Position after =
                    new Position(next.get().getFirstSeenSeconds(), next.get().getId());
            next = queries.identities(wanted, after, false).findFirst();
        }
        assertThat(onePerPage).isEqualTo(expected);
    }
}
