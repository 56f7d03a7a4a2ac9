package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.internal.layout.ClockShift;
import org.grouptrack.linker.internal.layout.KnownCamera;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.replay.SiteTraining;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.linker.training.TrainingOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uncalibrated cameras, between which only what the zone learns can link anybody who has no embedding. */
class LearningWhileRunningTest {
    private final Random random = new Random(1);
    private final Scene scene = new Scene();
    private RunningZone site = new RunningZone(GroundMode.PER_CAMERA);

    /** Walkers go from the hall to the gate in about so many seconds. Others cross the yard. */
    private void walk(int first, int count, double seconds) {
        for (int i = first; i < first + count; i++) {
            double time = 40 * i + 30 * random.nextDouble();
            cross("hall" + i + "-", "hall", time);
            cross("gate" + i + "-", "gate", time + 8 + seconds + random.nextGaussian());
            cross("yard" + i + "-", "yard", 40 * (first + count * random.nextDouble()));
        }
    }

    private void cross(String name, String camera, double time) {
        scene.group(name, camera, 1, time, 0, random.nextDouble(), time + 8, 10, random.nextDouble());
    }

    /** Two cameras see each walker at once, the second turned by an angle. A third sees other people. */
    private void overlap(int first, int count, double angle) {
        for (int i = first; i < first + count; i++) {
            double[] path = wander(10 * i);
            scene.group("hall" + i + "-", "hall", 1, path)
                    .group("gate" + i + "-", "gate", 1, turned(path, angle))
                    .group("yard" + i + "-", "yard", 1, wander(10 * i));
        }
    }

    private static double[] turned(double[] path, double angle) {
        double[] turned = path.clone();
        for (int at = 0; at < path.length; at += 3) {
            turned[at + 1] = 20 + 1.2 * (path[at + 1] * Math.cos(angle) - path[at + 2] * Math.sin(angle));
            turned[at + 2] = path[at + 1] * Math.sin(angle) + path[at + 2] * Math.cos(angle);
        }
        return turned;
    }

    private double[] wander(double time) {
        return new double[] {
            time,
            0,
            10 * random.nextDouble(),
            time + 7,
            7,
            10 * random.nextDouble(),
            time + 14,
            14,
            10 * random.nextDouble()
        };
    }

    /** Links what the scene holds, and empties it. */
    private LinkResult link() {
        LinkResult result = site.link(scene);
        scene.observations.clear();
        return result;
    }

    private static long followed(LinkResult result, int first, int end) {
        return RunningZone.followed(result, "hall", "gate", first, end);
    }

    private List<String> routes() {
        return Stream.of("gate", "hall", "yard")
                .flatMap(to -> site.camera(to).routes().stream().map(route -> route.from() + ">" + to))
                .toList();
    }

    private List<Double> secondsInto(String camera) {
        return site.camera(camera).routes().get(0).times().stream()
                .map(KnownCamera.WalkingTime::seconds)
                .toList();
    }

    @Test
    void aRouteIsFoundAndThenFollowed() {
        walk(0, 60, 30);

        assertThat(followed(link(), 30, 60)).isGreaterThanOrEqualTo(27);
        assertThat(secondsInto("gate").get(0)).isCloseTo(30, within(2.0));
        assertThat(routes()).containsExactly("hall>gate", "gate>hall");
        assertThat(site.camera("gate").learningAgain()).isFalse();
    }

    @Test
    void aRouteOnWhichSomeLingerHasTwoTimes() {
        for (int i = 0; i < 90; i++) {
            walk(i, 1, i % 3 == 0 ? 75 : 20);
        }

        assertThat(followed(link(), 60, 90)).isGreaterThanOrEqualTo(25);
        assertThat(secondsInto("gate"))
                .satisfiesExactly(
                        usual -> assertThat(usual).isCloseTo(20, within(2.0)),
                        longer -> assertThat(longer).isCloseTo(75, within(3.0)));
    }

    @Test
    void peopleWhoTurnRoundOutOfSightAreFollowed() {
        for (int i = 0; i < 50; i++) {
            double time = 40 * i + 20 * random.nextDouble();
            double back = time + 20 + random.nextGaussian();
            cross("out" + i + "-", "hall", time);
            scene.group("back" + i + "-", "hall", 1, back, 10, 0.5, back + 8, 0, 0.5);
        }

        assertThat(RunningZone.followed(link(), "out", "back", 30, 50)).isGreaterThanOrEqualTo(18);
        assertThat(routes()).containsExactly("hall>hall");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 28})
    void embeddingsTeachARouteSoonerAndUpToTheHorizon(int otherCameras) {
        List<String> people = new ArrayList<>();
        for (int i = 0; i < otherCameras; i++) {
            String name = Character.toString('a' + i);
            scene.people(name, "yard" + i, i, 0, 0, i + 12, 15, 0);
            people.add(name);
        }
        for (int i = 0; i < 12; i++) {
            String name = Character.toString('A' + i);
            double time = 45 * i;
            double later = time + 300 + 40 * random.nextDouble();
            scene.people(name, "hall", time, 0, 0, time + 12, 15, 0)
                    .people(name, "gate", later, 0, 0, later + 12, 15, 0);
            people.add(name);
        }
        scene.embedded(people.toArray(String[]::new));
        link();

        assertThat(routes()).contains("hall>gate");
        assertThat(secondsInto("gate").get(0)).isBetween(288.0, 328.0);
    }

    @Test
    void aMovedCameraSaysThatItIsLearningAgainUntilItHas() {
        walk(0, 40, 30);
        link();
        for (int i = 45; i < 125; i++) {
            double time = 40 * i + 30 * random.nextDouble();
            double later = time + 58 + random.nextGaussian();
            cross("hall" + i + "-", "hall", time);
            // At first the way is closed, and other people come. Then it opens, into the other side of the picture.
            double start = i < 85 ? 40 * (i + random.nextDouble()) : later;
            scene.group("gate" + i + "-", "gate", 1, start, 30, 20, start + 8, 30, 10);
            if (i == 84) {
                link();
                assertThat(site.camera("gate").learningAgain()).isTrue();
                i += 4;
            }
        }

        assertThat(followed(link(), 115, 125)).isGreaterThanOrEqualTo(9);
        assertThat(secondsInto("gate"))
                .singleElement()
                .satisfies(time -> assertThat(time).isCloseTo(50, within(3.0)));
        assertThat(site.camera("gate").learningAgain()).isFalse();
    }

    @Test
    void aBusyCameraThatIsMovedTellsItByWhereItsPeopleComeAndGo() {
        walk(0, 60, 30);
        for (int i = 0; i < 180; i++) {
            cross("stranger" + i + "-", "gate", 2400 * random.nextDouble());
        }
        link();
        assertThat(routes()).contains("hall>gate");
        assertThat(site.camera("gate").learningAgain()).isFalse();

        for (int i = 0; i < 20; i++) {
            scene.group("moved" + i + "-", "gate", 1, 2520 + 10 * i, 30, 20, 2528 + 10 * i, 30, 10);
        }
        link();

        assertThat(site.camera("gate").learningAgain()).isTrue();
    }

    @Test
    void aClosedWalkwayFades() {
        walk(0, 40, 30);
        for (int i = 45; i < 150; i++) {
            cross("hall" + i + "-", "hall", 40 * (45 + 105 * random.nextDouble()));
            cross("gate" + i + "-", "gate", 40 * (45 + 105 * random.nextDouble()));
        }
        link();

        assertThat(routes()).isEmpty();
        assertThat(site.camera("gate").learningAgain()).isFalse();
    }

    @Test
    void anOverlapIsFoundAndFoundAgainAfterACameraTurns() {
        overlap(0, 30, 1);
        overlap(30, 50, 2.5);
        LinkResult result = link();

        assertThat(followed(result, 10, 29)).isEqualTo(19);
        assertThat(followed(result, 60, 80)).isEqualTo(20);
        assertThat(site.camera("gate").overlaps()).containsExactly("hall");
        assertThat(site.camera("hall").overlaps()).isEmpty();
    }

    @Test
    void anOverlapThatIsLostIsToldOfByBothCameras() {
        overlap(0, 20, 1);
        for (int i = 20; i < 50; i++) {
            scene.group("hall" + i + "-", "hall", 1, wander(10 * i))
                    .group("gate" + i + "-", "gate", 1, turned(wander(10 * i + 3 + 4 * random.nextDouble()), 1));
        }
        link();

        assertThat(site.camera("gate").overlaps()).isEmpty();
        assertThat(List.of(site.camera("gate"), site.camera("hall"))).allMatch(KnownCamera::learningAgain);
    }

    @Test
    void anOverlapShowsThatAClockIsOff() {
        overlap(0, 40, 1);
        scene.observations.replaceAll(one -> ClockShift.later(one, one.camera().equals("gate") ? -6.5 : 0));
        scene.observations.replaceAll(one -> ClockShift.later(one, 10));

        assertThat(followed(link(), 28, 39)).isEqualTo(11);
        assertThat(site.camera("gate").clock().aheadSeconds()).isCloseTo(-6.5, within(0.5));
    }

    @Test
    void anExportStartsAnotherZoneWhereThisOneIs() {
        overlap(0, 20, 1);
        link();
        LinkerModel overlaps = site.export();
        site = new RunningZone(GroundMode.PER_CAMERA);
        walk(0, 40, 30);
        link();

        site = RunningZone.withoutLearning(site.export(), GroundMode.PER_CAMERA);
        walk(0, 10, 30);
        assertThat(followed(link(), 0, 10)).isEqualTo(10);
        site = RunningZone.withoutLearning(overlaps, GroundMode.PER_CAMERA);
        overlap(0, 5, 1);
        assertThat(followed(link(), 0, 5)).isEqualTo(5);
    }

    @Test
    void switchedOffItLearnsAndStoresNothing() {
        site = RunningZone.withoutLearning(RunningZone.BUILT_IN, GroundMode.PER_CAMERA);
        walk(0, 60, 30);

        assertThat(followed(link(), 0, 60)).isZero();
        assertThat(routes()).isEmpty();
        assertThat(site.saved.keySet()).noneMatch(key -> key.startsWith(SiteLearner.PREFIX));
    }

    @Test
    void aRouteOfTheModelStandsUntilTheWalkChanges() {
        walk(0, 40, 30);
        LinkerModel model = SiteTraining.train(
                        scene.observations,
                        null,
                        RunningZone.BUILT_IN,
                        GroundMode.PER_CAMERA,
                        TrainingOptions.seeded(0))
                .model();
        site = new RunningZone(model, GroundMode.PER_CAMERA, LinkingSettings.DEFAULT);

        assertThat(followed(link(), 0, 5)).isEqualTo(5);
        assertThat(site.zone.site().over(model).site().transits().samples("hall", "gate"))
                .isEqualTo(model.site().transits().samples("hall", "gate"));

        walk(50, 100, 70);
        assertThat(followed(link(), 130, 150)).isGreaterThanOrEqualTo(17);
        assertThat(secondsInto("gate").get(0)).isCloseTo(70, within(3.0));
    }

    @Test
    void aCameraWhoseRouteCameFromTheModelSaysTooThatItIsLearningAgain() {
        walk(0, 40, 30);
        link();
        site = new RunningZone(site.export(), GroundMode.PER_CAMERA, LinkingSettings.DEFAULT);
        walk(0, 40, 30);
        link();
        assertThat(site.camera("gate").learningAgain()).isFalse();

        for (int i = 45; i < 85; i++) {
            double start = 40 * (i + random.nextDouble());
            cross("hall" + i + "-", "hall", 40 * i + 30 * random.nextDouble());
            scene.group("gate" + i + "-", "gate", 1, start, 30, 20, start + 8, 30, 10);
        }
        link();

        assertThat(site.camera("gate").learningAgain()).isTrue();
    }

    @Test
    void oldTrafficFadesFromBoundedRecordsThatNameNobody() {
        walk(0, 40, 30);
        walk(40, 560, 70);
        Set<String> identities = link().identities().keySet();
        List<String> records = site.saved.entrySet().stream()
                .filter(record -> record.getKey().startsWith(SiteLearner.PREFIX))
                .map(record -> new String(record.getValue(), StandardCharsets.ISO_8859_1))
                .toList();

        assertThat(secondsInto("gate").get(0)).isCloseTo(70, within(2.0));
        assertThat(records)
                .hasSizeBetween(50, 3 * (32 + 36 + 5))
                .noneMatch(record -> identities.stream().anyMatch(record::contains));

        site.zone.advance(Duration.ofDays(8).toSeconds(), new LinkResult());
        site.zone.save(StateStore.backedBy(site.saved));
        assertThat(site.saved).containsOnlyKeys(Watermark.KEY);
    }

    @Test
    void aRestartAfterEveryWindowChangesNothing() {
        overlap(0, 15, 1);
        walk(5, 30, 30);
        RunningZone restarted = new RunningZone(GroundMode.PER_CAMERA);

        assertThat(restarted.linkRestarting(scene).visits()).isEqualTo(link().visits());
        assertThat(routes()).contains("hall>gate");
        assertThat(LinkerModel.FORMAT.write(restarted.export())).isEqualTo(LinkerModel.FORMAT.write(site.export()));
    }
}
