package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.replay.SiteTraining;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.training.TrainingOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Three cameras along a street, of which the middle one may have a wrong clock. */
class LearnedClocksTest {
    private static final List<String> CAMERAS = List.of("west", "middle", "east");

    private final Random random = new Random(2);
    private final Scene scene = new Scene();

    /** Walkers pass views of 10 m with gaps of 4 m, this share of them westwards. */
    private void walk(int count, double westwards, DoubleUnaryOperator middleClock) {
        for (int i = 0; i < count; i++) {
            boolean back = random.nextDouble() < westwards;
            double speed = 1.1 + 0.5 * random.nextDouble();
            double start = 60 + 6 * (i + random.nextDouble());
            double y = 6 * random.nextDouble();
            for (int place = 0; place < 3; place++) {
                String camera = CAMERAS.get(back ? 2 - place : place);
                DoubleUnaryOperator clock = camera.equals("middle") ? middleClock : time -> time;
                double[] path = new double[6];
                for (int end = 0; end < 2; end++) {
                    double metres = 14 * place + 10 * end;
                    path[3 * end] = clock.applyAsDouble(start + metres / speed);
                    path[3 * end + 1] = back ? 38 - metres : metres;
                    path[3 * end + 2] = y;
                }
                scene.group(camera + i + "-", camera, 1, path);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"SHARED, 9.7", "SHARED, -2", "SHARED, -24", "PER_CAMERA, -9.7"})
    void aWrongClockIsFoundAndCorrectedWhilePublishedTimesStay(GroundMode ground, double offset) {
        walk(130, 0.5, time -> time + offset);
        RunningZone site = new RunningZone(ground);
        LinkResult result = site.link(scene);

        assertThat(site.camera("middle").clock().aheadSeconds()).isCloseTo(offset, within(0.5));
        assertThat(site.camera("middle").clock().driftSecondsPerHour()).isZero();
        assertThat(List.of(site.camera("west"), site.camera("east"))).allMatch(camera -> camera.clock() == null);
        assertThat(RunningZone.followed(result, "west", "east", 100, 130))
                .isGreaterThanOrEqualTo(ground == GroundMode.SHARED ? 29 : 20);
        Map<String, Observation> sent =
                scene.observations.stream().collect(Collectors.toMap(Observation::id, one -> one));
        assertThat(result.visits())
                .allMatch(visit ->
                        visit.start() == sent.get(visit.observationIds().get(0)).start());
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "0, 0", "0, 5"})
    void clocksThatAgreeOrCannotBeComparedAreLeftAlone(double westwards, double offset) {
        walk(130, westwards, time -> time + offset);
        RunningZone site = new RunningZone(GroundMode.SHARED);

        assertThat(site.link(scene).visits())
                .isEqualTo(RunningZone.withoutLearning(RunningZone.BUILT_IN, GroundMode.SHARED)
                        .link(scene)
                        .visits());
        assertThat(CAMERAS)
                .map(site::camera)
                .allMatch(one -> one.clock() == null && one.mistimed().isEmpty());
    }

    @Test
    void aDriftingClockIsFollowed() {
        walk(500, 0.5, time -> time * 1.002);
        RunningZone site = new RunningZone(GroundMode.SHARED);

        assertThat(RunningZone.followed(site.link(scene), "west", "east", 450, 500))
                .isGreaterThanOrEqualTo(48);
        assertThat(site.camera("middle").clock().aheadSeconds()).isCloseTo(6.1, within(0.7));
        assertThat(site.camera("middle").clock().driftSecondsPerHour()).isCloseTo(7.2, within(1.5));
    }

    @Test
    void aClockThatIsSetRightIsNoLongerCorrected() {
        walk(450, 0.5, time -> time < 700 ? time - 5 : time);
        RunningZone site = new RunningZone(GroundMode.SHARED);

        assertThat(RunningZone.followed(site.link(scene), "west", "east", 400, 450))
                .isGreaterThanOrEqualTo(46);
        assertThat(site.camera("middle").clock()).isNull();
    }

    @Test
    void aClockTooFarOffToCorrectIsToldOf() {
        walk(150, 0.5, time -> time + 50);
        RunningZone site = new RunningZone(GroundMode.SHARED);
        site.link(scene);

        assertThat(site.camera("middle").mistimed()).containsExactly("east", "west");
    }

    @Test
    void aRestartAfterEveryWindowChangesNothing() {
        walk(70, 0.5, time -> time + 9.7);
        RunningZone calm = new RunningZone(GroundMode.SHARED);
        RunningZone restarted = new RunningZone(GroundMode.SHARED);

        assertThat(restarted.linkRestarting(scene).visits())
                .isEqualTo(calm.link(scene).visits());
        assertThat(restarted.camera("middle").clock())
                .isNotNull()
                .isEqualTo(calm.camera("middle").clock());
    }

    @Test
    void trainingFindsTheOffsetAndItsModelCorrectsFromTheStart() {
        walk(70, 0.5, time -> time - 7);
        LinkerModel model = SiteTraining.train(
                        scene.observations, null, RunningZone.BUILT_IN, GroundMode.SHARED, TrainingOptions.seeded(0))
                .model();
        LinkResult result =
                RunningZone.withoutLearning(model, GroundMode.SHARED).link(scene);

        assertThat(model.layout().clockOffsets()).containsOnlyKeys("middle");
        assertThat(RunningZone.followed(result, "west", "east", 0, 20)).isGreaterThanOrEqualTo(19);
    }

    @Test
    void anErasedPersonLeavesTheLogOfStays() {
        scene.group("one", "west", 1, 0, 1234.5, 0, 10, 1240, 0);
        scene.group("other", "west", 1, 0, 20, 50, 10, 30, 50);
        RunningZone site = new RunningZone(GroundMode.SHARED);
        Linker linker = new Linker(RunningZone.BUILT_IN, GroundMode.SHARED);
        CameraLinker camera = linker.camera("west", Map.of());
        LinkResult result = new LinkResult();
        scene.observations.forEach(one -> camera.observe(one, site.zone::accept));
        camera.finish(site.zone::accept);
        site.zone.advance(60, result);
        assertThat(logs(site, 1234.5)).isTrue();

        site.zone.erase(result.links().get("one0"), List.of(), result);

        assertThat(logs(site, 1234.5)).isFalse();
        assertThat(logs(site, 50)).isTrue();
    }

    private static boolean logs(RunningZone site, double coordinate) {
        site.zone.save(StateStore.backedBy(site.saved));
        byte[] bytes = ByteBuffer.allocate(Double.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(coordinate)
                .array();
        return site.saved.entrySet().stream()
                .filter(record -> record.getKey().startsWith(SiteLearner.PREFIX + "s/"))
                .anyMatch(record -> new String(record.getValue(), StandardCharsets.ISO_8859_1)
                        .contains(new String(bytes, StandardCharsets.ISO_8859_1)));
    }
}
