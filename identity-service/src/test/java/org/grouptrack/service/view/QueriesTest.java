package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Flow;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.grouptrack.v1.Zone;
import org.grouptrack.v1.service.internal.ErasureMark;
import org.grouptrack.v1.service.internal.ReadPositions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes random changes to the view and to a {@link PlainView}, and asks both the same questions after each. */
class QueriesTest {
    private static final long RETENTION_MILLIS = 100;

    /** Times are multiples of this, so they often tie, span more than a day, and fall on and between full hours. */
    private static final int STEP_SECONDS = 5_400;

    /** Two of these have equal hashes, and two sort one way in UTF-16 and the other in UTF-8. */
    private static final List<String> STEMS = List.of("Aa", "BB", "\uFB01", "\uD83D\uDE00");

    private long nowMillis;
    private final View view = new View(Duration.ofMillis(RETENTION_MILLIS), () -> Instant.ofEpochMilli(nowMillis));
    private final Queries queries = new Queries(view);
    private final PlainView plain = new PlainView();
    private final Map<String, Message> published = new HashMap<>();
    private final Random random = new Random();

    /** The seed is also the most changes that are written in one step. */
    @ParameterizedTest
    @ValueSource(longs = {1, 3, 12})
    void everyAnswerAgreesWithAPlainScan(long seed) {
        random.setSeed(seed);
        for (nowMillis = 0; nowMillis < 800; nowMillis++) {
            view.expire();
            plain.expire(nowMillis - RETENTION_MILLIS);
            view.applyAll(
                    () -> IntStream.rangeClosed(0, random.nextInt((int) seed)).forEach(i -> change()),
                    ReadPositions.getDefaultInstance());
            List<Identity> all = plain.identities();
            assertThat(queries.identityCount()).isEqualTo(all.size());
            assertThat(queries.visitCount()).isEqualTo(plain.visitCount());
            checkLookups(all);
            checkLists(all);
            checkFlows();
            checkInView(all);
            checkIndexes();
        }
        nowMillis += RETENTION_MILLIS;
        view.expire();
        assertThat(ViewTest.keys(view)).extracting(Key::table).containsOnly(Table.STATE, Table.FOOTPRINTS);
    }

    @AfterEach
    void close() {
        view.close();
    }

    /** The stored keys are exactly those that the records give, whatever steps led there. */
    private void checkIndexes() {
        List<Key> stored = ViewTest.keys(view);
        Set<Key> expected = new HashSet<>();
        view.database.read(snapshot -> {
            Records records = Records.of(snapshot);
            for (Key key : stored) {
                switch (key.table()) {
                    case IDENTITIES ->
                        expected.addAll(
                                IndexKeys.ofIdentity(records, key.parts().last()));
                    case VISITS ->
                        expected.addAll(
                                IndexKeys.ofVisit(records.visit(key.parts().last())));
                    case ERASED ->
                        expected.add(IndexKeys.age(
                                snapshot.get(key, ErasureMark.getDefaultInstance())
                                        .getWrittenMs(),
                                key));
                    default -> {}
                }
            }
            return expected;
        });
        assertThat(stored.stream()
                        .filter(key -> key.table().isIndex() && key.table() != Table.WALKS)
                        .collect(Collectors.toSet()))
                .isEqualTo(expected);
    }

    private void checkInView(List<Identity> all) {
        assertThat(new Cameras(view, ViewTest.site("gate"))
                        .zones().stream().mapToLong(Zone::getGroupCount).sum())
                .isEqualTo(all.stream().filter(Identity::getPresent).count());
    }

    private void change() {
        int kind = random.nextInt(100);
        if (kind < 30) {
            Identity identity = varied(identity(), Identity::getId);
            view.applyIdentity(identity.getId(), identity, nowMillis);
            plain.put(identity, nowMillis);
        } else if (kind < 90) {
            Visit visit = varied(visit(), Visit::getId);
            view.applyVisit(visit.getId(), visit, nowMillis);
            plain.put(visit, nowMillis);
        } else if (kind < 98) {
            String id = random.nextBoolean() ? identityId() : visitId();
            view.applyIdentity(id, null, nowMillis);
            view.applyVisit(id, null, nowMillis);
            plain.remove(id);
        } else {
            queries.erasureOf(identityId()).ifPresent(found -> {
                Erasure erasure = found.toBuilder()
                        .setRequestTime(Timestamp.getDefaultInstance())
                        .build();
                view.applyErasure(erasure, nowMillis);
                plain.erase(erasure, nowMillis);
            });
        }
    }

    /** The fresh record or, half the time, the last with its id and one of the fresh one's fields. */
    @SuppressWarnings("unchecked")
    private <M extends Message> M varied(M fresh, Function<M, String> id) {
        M next = fresh;
        Message last = published.get(id.apply(fresh));
        if (last != null && random.nextBoolean()) {
            List<FieldDescriptor> fields = fresh.getDescriptorForType().getFields();
            FieldDescriptor field = fields.get(random.nextInt(fields.size()));
            M mixed = (M) (field.hasPresence() && !fresh.hasField(field)
                            ? last.toBuilder().clearField(field)
                            : last.toBuilder().setField(field, fresh.getField(field)))
                    .build();
            next = isSound(mixed) ? mixed : fresh;
        }
        published.put(id.apply(next), next);
        return next;
    }

    private static boolean isSound(Message record) {
        if (record instanceof Visit visit) {
            return visit.getStartSeconds() <= visit.getEndSeconds();
        }
        Identity identity = (Identity) record;
        return (identity.getState() == Identity.State.RETIRED)
                != identity.getSurvivorId().isEmpty();
    }

    private void checkLookups(List<Identity> all) {
        String id = identityId();
        assertThat(queries.identity(id)).isEqualTo(named(id, all));
        assertThat(queries.erasureOf(id).map(Erasure::getVisitIdsList).map(List::copyOf))
                .isEqualTo(named(id, all)
                        .map(identity -> identity.getVisitsList().stream()
                                .map(Visit::getId)
                                .toList()));

        String observation = name("o", 10);
        assertThat(queries.ofObservation(observation))
                .isEqualTo(firstOwner(visit -> visit.getObservationIdsList().contains(observation), all));

        String camera = camera();
        String track = name("t", 1);
        double time = seconds(30);
        Predicate<MemberSpan> covers =
                span -> span.getTrack().equals(track) && span.getStartSeconds() <= time && time < span.getEndSeconds();
        assertThat(queries.ofTrack(camera, track, OptionalDouble.of(time)))
                .isEqualTo(firstOwner(
                        visit -> visit.getCamera().equals(camera)
                                && visit.getMembersList().stream().anyMatch(covers),
                        all));
    }

    private Optional<Identity> named(String id, List<Identity> all) {
        return plain.resolve(id)
                .flatMap(living -> all.stream()
                        .filter(identity -> identity.getId().equals(living))
                        .findAny());
    }

    private Optional<Identity> firstOwner(Predicate<Visit> wanted, List<Identity> all) {
        return plain.published().filter(wanted).findFirst().flatMap(visit -> named(visit.getIdentityId(), all));
    }

    private void checkLists(List<Identity> all) {
        int start = seconds(25);
        VisitFilter filter = new VisitFilter(
                random.nextBoolean() ? "" : camera(),
                start,
                start + seconds(30),
                random.nextBoolean() ? Optional.empty() : Optional.of(random.nextBoolean()));
        Predicate<Visit> inRange =
                visit -> (filter.camera().isEmpty() || filter.camera().equals(visit.getCamera()))
                        && visit.getEndSeconds() >= filter.start()
                        && visit.getStartSeconds() < filter.end();

        Position afterVisit = random.nextBoolean() ? Position.TOP : new Position(seconds(20), visitId());
        assertThat(queries.visits("", filter, afterVisit))
                .containsExactlyElementsOf(all.stream()
                        .flatMap(identity -> identity.getVisitsList().stream())
                        .filter(inRange)
                        .filter(visit -> filter.open().orElse(visit.getOpen()) == visit.getOpen())
                        .filter(visit -> PlainView.position(visit).compareTo(afterVisit) > 0)
                        .sorted(Comparator.comparing(PlainView::position))
                        .toList());

        IdentityFilter wanted = new IdentityFilter(
                filter,
                random.nextBoolean() ? "" : "north",
                random.nextInt(3),
                2 + random.nextInt(2),
                random.nextInt(3));
        Position after = random.nextBoolean() ? Position.TOP : new Position(-2, identityId());
        assertThat(queries.identities(wanted, after, true))
                .containsExactlyElementsOf(all.stream()
                        .filter(identity -> PlainView.position(identity).compareTo(after) > 0
                                && (wanted.zone().isEmpty() || wanted.zone().equals(identity.getZone()))
                                && identity.getSize() >= wanted.minSize()
                                && identity.getSize() <= wanted.maxSize()
                                && identity.getCamerasCount() >= wanted.minCameras())
                        .filter(identity -> {
                            List<Visit> seen = identity.getVisitsList().stream()
                                    .filter(inRange)
                                    .toList();
                            boolean present = seen.stream().anyMatch(Visit::getOpen);
                            return !seen.isEmpty() && filter.open().orElse(present) == present;
                        })
                        .toList());
    }

    private void checkFlows() {
        Map<String, Visit> known = plain.published()
                .filter(visit -> plain.resolve(visit.getIdentityId()).isPresent())
                .collect(Collectors.toMap(Visit::getId, visit -> visit));
        double start = seconds(20) - random.nextInt(2) * seconds(20);
        double end = start + seconds(40);
        Map<String, List<Visit>> arrivals = new TreeMap<>();
        for (Visit visit : known.values()) {
            Visit from = known.get(visit.getHandover().getFromVisitId());
            if (from != null
                    && !visit.getHandover().getFromCamera().equals(visit.getCamera())
                    && visit.getStartSeconds() >= start
                    && visit.getStartSeconds() < end) {
                arrivals.computeIfAbsent(from.getCamera() + '\0' + visit.getCamera(), pair -> new ArrayList<>())
                        .add(visit);
            }
        }
        List<Flow> expected = new ArrayList<>();
        arrivals.forEach((pair, visits) -> expected.add(Flow.newBuilder()
                .setFromCamera(pair.split("\0")[0])
                .setToCamera(pair.split("\0")[1])
                .setGroupCount(visits.size())
                .setPersonCount(visits.stream()
                        .mapToInt(visit ->
                                Math.max(visit.getSize(), visit.getHandover().getSize()))
                        .sum())
                .setMeanTransitSeconds(visits.stream()
                        .mapToDouble(visit -> visit.getStartSeconds()
                                - known.get(visit.getHandover().getFromVisitId())
                                        .getEndSeconds())
                        .average()
                        .orElseThrow())
                .build()));
        assertThat(queries.flows(start, end)).isEqualTo(expected);
    }

    /** Fewer than so many steps of time. */
    private int seconds(int steps) {
        return STEP_SECONDS * random.nextInt(steps);
    }

    /** Its time spans that of every visit, as the linker's does that of its own. */
    private Identity identity() {
        Identity.Builder identity = Identity.newBuilder()
                .setId(identityId())
                .setZone(random.nextBoolean() ? "north" : "south")
                .setState(random.nextBoolean() ? Identity.State.FINAL : Identity.State.PROVISIONAL)
                .setSize(1 + random.nextInt(3))
                .setFirstSeenSeconds(-1 - random.nextInt(3))
                .setLastSeenSeconds(40 * STEP_SECONDS + random.nextInt(3));
        Stream.generate(this::identityId).limit(random.nextInt(3)).forEach(identity::addParentIds);
        Stream.generate(this::identityId).limit(random.nextInt(3)).forEach(identity::addChildIds);
        String survivor = identityId();
        if (random.nextInt(3) == 0 && !survivor.equals(identity.getId())) {
            identity.setState(Identity.State.RETIRED).setSurvivorId(survivor);
        }
        return identity.build();
    }

    private Visit visit() {
        int start = seconds(20);
        Visit.Builder visit = Visit.newBuilder()
                .setId(visitId())
                .setIdentityId(identityId())
                .setCamera(camera())
                .setStartSeconds(start)
                .setEndSeconds(start + seconds(15))
                .setOpen(random.nextInt(3) == 0)
                .setSize(1 + random.nextInt(3));
        for (int i = random.nextInt(4); i > 0; i--) {
            visit.addObservationIds(name("o", 10))
                    .addMembers(MemberSpan.newBuilder()
                            .setTrack(name("t", 1))
                            .setPreviousTrack(name("t", 1))
                            .setStartSeconds(start + i)
                            .setEndSeconds(visit.getEndSeconds()));
            visit.getPathBuilder()
                    .addTimeSeconds(i)
                    .addXMetres(random.nextInt(9))
                    .addYMetres(1);
        }
        if (random.nextBoolean()) {
            visit.getHandoverBuilder()
                    .setSize(random.nextInt(5))
                    .setFromVisitId(visitId())
                    .setFromCamera(camera());
        }
        return visit.build();
    }

    private String identityId() {
        return name("i", 3);
    }

    private String visitId() {
        return name("v", 10);
    }

    private String camera() {
        return name("c", 1);
    }

    private String name(String kind, int numbers) {
        return kind + STEMS.get(random.nextInt(STEMS.size())) + random.nextInt(numbers);
    }
}
