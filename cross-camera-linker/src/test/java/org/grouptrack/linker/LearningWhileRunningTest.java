package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.internal.layout.Connection;
import org.grouptrack.linker.internal.replay.Replay;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.linker.training.TrainingOptions;
import org.grouptrack.linker.unlabelled.UnlabelledTrainer;
import org.grouptrack.linker.zone.ZoneLinker;
import org.junit.jupiter.api.Test;

/** Uncalibrated cameras with no descriptors, between which only what the zone learns can link anybody. */
class LearningWhileRunningTest {
    private static final LinkerModel BUILT_IN = LinkerModel.FORMAT.builtIn();

    private final Random random = new Random(1);
    private final Scene scene = new Scene();
    private final Map<String, byte[]> saved = new HashMap<>();
    private Linker linker = new Linker(BUILT_IN, GroundMode.PER_CAMERA);
    private ZoneLinker zone = linker.zone("default", saved);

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
            double[] turned = path.clone();
            for (int at = 0; at < path.length; at += 3) {
                turned[at + 1] = 20 + 1.2 * (path[at + 1] * Math.cos(angle) - path[at + 2] * Math.sin(angle));
                turned[at + 2] = path[at + 1] * Math.sin(angle) + path[at + 2] * Math.cos(angle);
            }
            scene.group("hall" + i + "-", "hall", 1, path)
                    .group("gate" + i + "-", "gate", 1, turned)
                    .group("yard" + i + "-", "yard", 1, wander(10 * i));
        }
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

    private void use(LinkerModel model, LinkingSettings settings) {
        linker = new Linker(model, GroundMode.PER_CAMERA, settings);
        zone = linker.zone("default", saved);
    }

    /** Links what the scene holds, and empties it. */
    private LinkResult link() {
        LinkResult result = Replay.link(scene.observations, id -> linker.camera(id, Map.of()), zone);
        scene.observations.clear();
        zone.save(StateStore.backedBy(saved));
        return result;
    }

    /** How many of the walkers in a range have one identity in the hall and at the gate. */
    private static long followed(LinkResult result, int first, int end) {
        Map<String, String> identities = new HashMap<>();
        result.links().forEach((id, identity) -> identities.put(id.substring(0, id.indexOf('-')), identity));
        return IntStream.range(first, end)
                .filter(i -> Objects.equals(identities.get("hall" + i), identities.get("gate" + i)))
                .count();
    }

    private double secondsFromHallToGate() {
        return zone.connections().stream()
                .filter(one -> one instanceof Connection.Walkway && one.from().equals("hall"))
                .mapToDouble(one -> ((Connection.Walkway) one).seconds())
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aRouteIsFoundAndThenFollowed() {
        walk(0, 60, 30);

        assertThat(followed(link(), 30, 60)).isGreaterThanOrEqualTo(27);
        assertThat(secondsFromHallToGate()).isCloseTo(30, within(2.0));
        assertThat(zone.connections())
                .extracting(one -> one.from() + ">" + one.to())
                .containsExactly("hall>gate", "gate>hall");
    }

    @Test
    void anOverlapIsFoundAndFoundAgainAfterACameraTurns() {
        overlap(0, 30, 1);
        overlap(30, 50, 2.5);
        LinkResult result = link();

        assertThat(followed(result, 10, 29)).isEqualTo(19);
        assertThat(followed(result, 60, 80)).isEqualTo(20);
        assertThat(zone.connections())
                .filteredOn(Connection.Overlap.class::isInstance)
                .containsExactly(new Connection.Overlap("gate", "hall"));
    }

    @Test
    void switchedOffItLearnsAndStoresNothing() {
        use(BUILT_IN, LinkingSettings.DEFAULT.withLearning(false));
        walk(0, 60, 30);

        assertThat(followed(link(), 0, 60)).isZero();
        assertThat(zone.connections()).isEmpty();
        assertThat(saved.keySet()).noneMatch(key -> key.startsWith("l/"));
    }

    @Test
    void aRouteOfTheModelStandsUntilTheWalkChanges() {
        walk(0, 40, 30);
        use(
                UnlabelledTrainer.train(scene.observations, BUILT_IN, GroundMode.PER_CAMERA, TrainingOptions.seeded(0))
                        .model(),
                LinkingSettings.DEFAULT);
        assertThat(followed(link(), 0, 5)).isEqualTo(5);
        assertThat(zone.connections()).isEmpty();

        walk(50, 100, 70);

        assertThat(followed(link(), 130, 150)).isGreaterThanOrEqualTo(17);
        assertThat(secondsFromHallToGate()).isCloseTo(70, within(3.0));
    }

    @Test
    void oldTrafficFadesFromBoundedRecordsThatNameNobody() {
        walk(0, 40, 30);
        walk(40, 560, 70);
        Set<String> identities = link().identities().keySet();
        List<String> records = saved.entrySet().stream()
                .filter(record -> record.getKey().startsWith("l/"))
                .map(record -> new String(record.getValue(), StandardCharsets.ISO_8859_1))
                .toList();

        assertThat(secondsFromHallToGate()).isCloseTo(70, within(2.0));
        assertThat(records)
                .hasSizeBetween(50, 3 * (16 + 36 + 2))
                .noneMatch(record -> identities.stream().anyMatch(record::contains));

        zone.advance(Duration.ofDays(8).toSeconds(), new LinkResult());
        zone.save(StateStore.backedBy(saved));

        assertThat(saved).containsOnlyKeys(Watermark.KEY);
    }

    @Test
    void aRestartAfterEveryWindowChangesNothing() {
        overlap(0, 15, 1);
        walk(5, 30, 30);
        LinkResult expected = Replay.link(scene.observations, id -> linker.camera(id, Map.of()), zone);
        List<Connection> learned = zone.connections();
        LinkResult actual = new LinkResult();
        Map<String, CameraLinker> cameras = new TreeMap<>();
        zone = linker.zone("default", saved);
        for (int now = 5; now < 1600; now += 5) {
            for (Observation one : scene.observations) {
                if (one.start() >= now - 5 && one.start() < now) {
                    cameras.computeIfAbsent(one.camera(), id -> linker.camera(id, Map.of()))
                            .observe(one, update -> zone.accept(update, actual));
                }
            }
            for (CameraLinker camera : cameras.values()) {
                camera.advance(now, update -> zone.accept(update, actual));
            }
            zone.advance(now, actual);
            zone.save(StateStore.backedBy(saved));
            zone = linker.zone("default", saved);
        }

        assertThat(learned).hasAtLeastOneElementOfType(Connection.Walkway.class);
        assertThat(zone.connections()).isEqualTo(learned);
        assertThat(actual.visits()).isEqualTo(expected.visits());
    }
}
