package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Area;
import org.grouptrack.v1.Counts;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TalliesTest {
    private static final Area RIGHT = new Area(
            "right", List.of(new Vec2(0, -1), new Vec2(9e3, -1), new Vec2(9e3, 1), new Vec2(0, 1)), Optional.empty());

    private final View view = View.open(null, Duration.ofDays(1), List.of(RIGHT), Clock.systemUTC());
    private final Map<String, Visit> visits = new HashMap<>();

    @AfterEach
    void close() {
        view.close();
    }

    private void identity(String id, int size, String survivor) {
        Identity identity = Identity.newBuilder()
                .setId(id)
                .setSize(size)
                .setSurvivorId(survivor)
                .setState(survivor.isEmpty() ? Identity.State.FINAL : Identity.State.RETIRED)
                .build();
        view.applyIdentity(id, identity, System.currentTimeMillis());
    }

    /** It walks along x at a metre a second, and enters the area at time 1,000. */
    private void visit(String id, String identity, String camera, int size, double start, double end, boolean open) {
        Visit visit = Visit.newBuilder()
                .setId(id)
                .setIdentityId(identity)
                .setCamera(camera)
                .setSize(size)
                .setStartSeconds(start)
                .setEndSeconds(end)
                .setOpen(open)
                .setPath(GroundPath.newBuilder()
                        .addAllTimeSeconds(List.of(start, end))
                        .addAllXMetres(List.of(start - 1_000, end - 1_000))
                        .addAllYMetres(List.of(0.0, 0.0)))
                .build();
        visits.put(id, visit);
        view.applyVisit(id, visit, System.currentTimeMillis());
    }

    private Counts counts(String camera, String area, double start, double end, int step) {
        return new Queries(view)
                .counts(
                        Stream.of(Counts.newBuilder()
                                .setCamera(camera)
                                .setArea(area)
                                .build()),
                        start,
                        end,
                        step,
                        all -> all.findFirst().orElseThrow());
    }

    @Test
    void aGroupThatTwoCamerasSeeCountsOnceAndALonePersonIsNoGroup() {
        identity("three", 3, "");
        identity("twin", 3, "three");
        identity("one", 1, "");
        visit("a", "three", "gate", 3, 0, 15, false);
        visit("b", "twin", "yard", 3, 5, 20, false);
        visit("c", "one", "yard", 1, 10, 25, true);
        Counts site = counts("", "", 0, 100, 10);
        assertThat(site.getStepsList())
                .extracting(Counts.Step::getStartSeconds, Counts.Step::getMeanPeople, Counts.Step::getMeanGroups)
                .containsExactly(tuple(0.0, 3.0, 1.0), tuple(10.0, 4.0, 1.0), tuple(20.0, 1.0, 0.0));
        assertThat(site.getSizeCountsList()).containsExactly(1L, 0L, 1L, 0L, 0L, 0L, 0L, 0L);
        assertThat(counts("gate", "", 0, 20, 10).getStepsList())
                .extracting(Counts.Step::getMeanPeople)
                .containsExactly(3.0, 1.5);
    }

    @ParameterizedTest
    @CsvSource({"'', '', 30", "c1, '', 70", "'', right, 600", "c0, '', 1200"})
    void afterAnyRevisionsTheSumsEqualACountOfEverySecond(String camera, String area, int step) {
        Random random = new Random(step);
        IntStream.range(0, 6).forEach(id -> identity("g" + id, 2, ""));
        for (int i = 0; i < 200; i++) {
            int start = random.nextInt(2_000);
            visit(
                    "v" + random.nextInt(40),
                    "g" + random.nextInt(6),
                    "c" + random.nextInt(3),
                    1 + random.nextInt(2),
                    start,
                    start + 1 + random.nextInt(400),
                    random.nextInt(4) == 0);
        }
        visit("last", "g0", "c2", 1, 9_000, 9_001, false);
        List<Counts.Step> steps = counts(camera, area, 0, 2_400, step).getStepsList();
        assertThat(steps).hasSize((2_400 + step - 1) / step);
        for (Counts.Step each : steps) {
            double expected = IntStream.range(0, step)
                    .mapToDouble(second -> each.getStartSeconds() + second + 0.5)
                    .map(time -> visits.values().stream()
                            .filter(visit -> visit.getStartSeconds() < time && time < visit.getEndSeconds())
                            .filter(visit -> (camera.isEmpty() || camera.equals(visit.getCamera()))
                                    && (area.isEmpty() || time > 1_000))
                            .collect(Collectors.groupingBy(Visit::getIdentityId, Collectors.summingInt(Visit::getSize)))
                            .values()
                            .stream()
                            .mapToInt(sum -> Math.min(2, sum))
                            .sum())
                    .average()
                    .orElseThrow();
            assertThat(each.getMeanPeople()).isCloseTo(expected, within(1e-3));
        }
        visits.keySet().forEach(id -> view.applyVisit(id, null, 0));
        assertThat(ViewTest.keys(view)).extracting(Key::table).doesNotContain(Table.TALLIES);
    }

    @Test
    void choosesRoundStepsAndRefusesTooMany() {
        assertThat(counts("", "", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0)
                        .getStepsList())
                .isEmpty();
        identity("g", 1, "");
        visit("v", "g", "gate", 1, 1e6, 1e6 + 1, false);
        assertThat(counts("", "", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0)
                        .getStepSeconds())
                .isEqualTo(30);
        assertThat(counts("", "", 9e5, 1e6, 601).getStepSeconds()).isEqualTo(1_200);
        assertThatThrownBy(() -> counts("", "", 0, 1e6, 10)).hasMessageContaining("the limit is 1500");
    }
}
