package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.Flow;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.MemberSpan;
import org.grouptrack.v1.Visit;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Makes random changes to the view and to a {@link PlainView}, and asks both the same questions after each. */
class QueriesTest {
    private static final long RETENTION_MILLIS = 100;

    /** Two of these have equal hashes, and two sort one way in UTF-16 and the other in UTF-8. */
    private static final List<String> STEMS = List.of("Aa", "BB", "\uFB01", "\uD83D\uDE00");

    private long nowMillis;
    private final View view = new View(Duration.ofMillis(RETENTION_MILLIS), () -> Instant.ofEpochMilli(nowMillis));
    private final Queries queries = new Queries(view);
    private final PlainView plain = new PlainView();
    private final Random random = new Random();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void everyAnswerAgreesWithAPlainScan(long seed) {
        random.setSeed(seed);
        for (nowMillis = 0; nowMillis < 800; nowMillis++) {
            view.expire();
            plain.expire(nowMillis - RETENTION_MILLIS);
            change();
            List<Identity> all = plain.identities();
            assertThat(queries.identityCount()).isEqualTo(all.size());
            assertThat(queries.visitCount()).isEqualTo(plain.visitCount());
            checkLookups(all);
            checkLists(all);
            checkFlows();
        }
    }

    private void change() {
        int kind = random.nextInt(100);
        if (kind < 30) {
            Identity identity = identity();
            view.applyIdentity(identity.getId(), identity, nowMillis);
            plain.put(identity, nowMillis);
        } else if (kind < 90) {
            Visit visit = visit();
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
        double time = random.nextInt(30);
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
        int start = random.nextInt(25);
        VisitFilter filter = new VisitFilter(
                random.nextBoolean() ? "" : camera(),
                start,
                start + random.nextInt(30),
                random.nextBoolean() ? Optional.empty() : Optional.of(random.nextBoolean()));
        Predicate<Visit> inRange =
                visit -> (filter.camera().isEmpty() || filter.camera().equals(visit.getCamera()))
                        && visit.getEndSeconds() >= filter.start()
                        && visit.getStartSeconds() < filter.end();

        Position afterVisit = random.nextBoolean() ? Position.TOP : new Position(random.nextInt(20), visitId());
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
        Map<String, Long> people = new HashMap<>();
        for (Visit visit : known.values()) {
            Visit from = known.get(visit.getHandover().getFromVisitId());
            if (from != null && !visit.getHandover().getFromCamera().equals(visit.getCamera())) {
                people.merge(from.getCamera() + visit.getCamera(), (long) visit.getSize(), Long::sum);
            }
        }
        Map<String, Long> found = new HashMap<>();
        for (Flow flow : queries.flows(0, 100)) {
            found.put(flow.getFromCamera() + flow.getToCamera(), (long) flow.getPersonCount());
        }
        assertThat(found).isEqualTo(people);
    }

    /** Its time spans that of every visit, as the linker's does that of its own. */
    private Identity identity() {
        Identity.Builder identity = Identity.newBuilder()
                .setId(identityId())
                .setZone(random.nextBoolean() ? "north" : "south")
                .setState(random.nextBoolean() ? Identity.State.FINAL : Identity.State.PROVISIONAL)
                .setSize(1 + random.nextInt(3))
                .setFirstSeenSeconds(-1 - random.nextInt(3))
                .setLastSeenSeconds(40 + random.nextInt(3));
        Stream.generate(this::identityId).limit(random.nextInt(3)).forEach(identity::addParentIds);
        Stream.generate(this::identityId).limit(random.nextInt(3)).forEach(identity::addChildIds);
        String survivor = identityId();
        if (random.nextInt(3) == 0 && !survivor.equals(identity.getId())) {
            identity.setState(Identity.State.RETIRED).setSurvivorId(survivor);
        }
        return identity.build();
    }

    private Visit visit() {
        int start = random.nextInt(20);
        Visit.Builder visit = Visit.newBuilder()
                .setId(visitId())
                .setIdentityId(identityId())
                .setCamera(camera())
                .setStartSeconds(start)
                .setEndSeconds(start + random.nextInt(15))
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
            visit.getHandoverBuilder().setFromVisitId(visitId()).setFromCamera(camera());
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
