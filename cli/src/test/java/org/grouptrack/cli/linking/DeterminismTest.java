package org.grouptrack.cli.linking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.simulation.CameraView;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Descriptor;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.camera.Admission;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.internal.replay.Replay;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.zone.ZoneLinker;

/** Final results must not depend on interleaving, heartbeats, duplicates or restarts. */
class DeterminismTest {
    private static final Linker LINKER = new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED);

    /** A camera's machine, the records that it has yet to read, and what it has sent but the zone has not read. */
    private static final class Lane {
        final String id;
        final List<Observation> input;
        final Map<String, byte[]> saved = new HashMap<>();
        final Deque<Runnable> sent = new ArrayDeque<>();
        CameraLinker machine;
        int next;
        boolean ended;
        double promised = Double.NEGATIVE_INFINITY;

        Lane(String id, List<Observation> input, Linker linker) {
            this.id = id;
            this.input = input;
            machine = linker.camera(id, saved);
        }
    }

    private final LinkResult result = new LinkResult();
    private final Map<String, byte[]> saved = new HashMap<>();
    private Linker linker = LINKER;
    private ZoneLinker zone = LINKER.zone("default", saved);

    /** The seed decides which cameras report members, whether there are embeddings, and whether views overlap. */
    private static List<Observation> traffic(long seed) {
        Campus campus = new Campus(CampusSettings.seeded(seed)
                .withCameras(4)
                .withRegroupingShare(0.6)
                .withMissRate(0.1)
                .withGapMetres(2, 25)
                .withDescriptors(
                        seed % 2 == 0 ? Set.of(Descriptor.HSV) : Set.of(Descriptor.HSV, Descriptor.EMBEDDING)));
        SecondViews overlaps = new SecondViews(Math.floorMod(seed >> 1, 2), 0.3, seed);
        List<String> cameras = campus.views().stream().map(CameraView::camera).toList();
        List<String> groupsOnly = cameras.subList(0, 2 * Math.floorMod(seed, 3));
        return campus.windows(260)
                .flatMap(window -> window.sightings().stream())
                .flatMap(sighting -> overlaps.add(sighting).stream())
                .map(Sighting::observation)
                .map(one -> groupsOnly.contains(one.camera())
                        ? new Observation(one.id(), one.camera(), one.size(), one.path(), one.appearance(), List.of())
                        : one)
                .sorted(Comparator.comparingDouble(Observation::start))
                .toList();
    }

    @Property(tries = 9, seed = "7", shrinking = ShrinkingMode.OFF)
    void aDisturbedRunEndsAsAnUndisturbedOne(@ForAll int seed) {
        List<Observation> observations = traffic(seed);
        LinkResult expected = LINKER.link(observations);

        LinkResult actual = new DeterminismTest().disturbed(observations, new Random(seed));

        assertThat(expected.links()).hasSameSizeAs(observations);
        assertThat(actual.visits()).isEqualTo(expected.visits()).noneMatch(Visit::open);
        assertThat(living(actual)).isEqualTo(living(expected));
        assertThat(living(actual).values()).allMatch(identity -> identity.state() == Identity.State.FINAL);
        assertThat(living(actual).keySet())
                .isEqualTo(actual.visits().stream().map(Visit::identityId).collect(Collectors.toSet()));
        assertThat(finalEvents(actual)).isEqualTo(finalEvents(expected)).doesNotHaveDuplicates();
        assertThat(idsOf(actual, IdentityEvent.Type.CREATED)).containsAll(idsOf(actual, IdentityEvent.Type.RETIRED));
        for (Identity identity : actual.identities().values()) {
            Identity survivor = identity;
            for (int hops = 0; hops < 10 && survivor.state() == Identity.State.RETIRED; hops++) {
                survivor = actual.identities().get(survivor.survivorId());
            }
            assertThat(survivor.state()).isEqualTo(Identity.State.FINAL);
        }
    }

    /** The seed gives overlapping views, and members in some cameras only. */
    @Example
    void aDisturbedZoneOfUncalibratedCamerasLearnsTheSame() {
        int seed = 10;
        List<Observation> observations = traffic(seed);
        DeterminismTest run = new DeterminismTest();
        run.linker = new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.PER_CAMERA);
        run.zone = run.linker.zone("default", run.saved);
        ZoneLinker calm = run.linker.zone("default", Map.of());
        LinkResult expected = Replay.link(observations, id -> run.linker.camera(id, Map.of()), calm);

        assertThat(run.disturbed(observations, new Random(seed)).visits()).isEqualTo(expected.visits());
        LinkerModel start = LinkerModel.FORMAT.builtIn();
        assertThat(LinkerModel.FORMAT.write(run.zone.site().over(start)))
                .isNotEqualTo(LinkerModel.FORMAT.write(start))
                .isEqualTo(LinkerModel.FORMAT.write(calm.site().over(start)));
    }

    @Property(tries = 6, seed = "5", shrinking = ShrinkingMode.OFF)
    void publishingSeldomGivesWhatPublishingAtOnceDoes(@ForAll int seed) {
        Random random = new Random(seed);
        Map<String, CameraLinker> cameras = new TreeMap<>();
        ZoneLinker prompt = LINKER.zone("default", Map.of());
        ZoneLinker seldom = LINKER.zone("default", Map.of());
        LinkResult expected = new LinkResult();
        LinkResult actual = new LinkResult();
        Consumer<VisitUpdate> send =
                update -> assertThat(seldom.accept(update)).isEqualTo(prompt.accept(update, expected));
        int interval = 20 << random.nextInt(6);
        for (Observation observation : traffic(seed)) {
            cameras.values().forEach(camera -> camera.advance(observation.start(), send));
            prompt.advance(observation.start(), expected);
            seldom.advance(observation.start());
            cameras.computeIfAbsent(observation.camera(), id -> LINKER.camera(id, Map.of()))
                    .observe(observation, send);
            if (random.nextInt(interval) == 0) {
                seldom.publish(actual);
                assertThat(actual.visits()).isEqualTo(expected.visits());
                assertThat(actual.identities()).isEqualTo(expected.identities());
            }
        }
        // So long a silence makes the zone forget all that it still owes.
        prompt.advance(1e6, expected);
        seldom.advance(1e6, actual);

        assertThat(actual.visits()).isNotEmpty().isEqualTo(expected.visits());
        assertThat(actual.identities()).isEqualTo(expected.identities());
        assertThat(actual.events()).isEqualTo(expected.events());
    }

    private LinkResult disturbed(List<Observation> observations, Random random) {
        List<Lane> lanes = new ArrayList<>();
        observations.stream()
                .collect(Collectors.groupingBy(Observation::camera, TreeMap::new, Collectors.toList()))
                .forEach((camera, own) -> lanes.add(new Lane(camera, own, linker)));
        while (lanes.stream().anyMatch(lane -> !lane.ended || !lane.sent.isEmpty())) {
            Lane lane = lanes.get(random.nextInt(lanes.size()));
            for (int burst = random.nextInt(30); burst > 0 && !lane.ended; burst--) {
                step(lane, random);
            }
            for (int burst = random.nextInt(40); burst > 0 && !lane.sent.isEmpty(); burst--) {
                lane.sent.remove().run();
            }
            zone.advance(lanes.stream().mapToDouble(one -> one.promised).min().orElseThrow(), result);
            if (random.nextInt(3) == 0) {
                zone.save(StateStore.backedBy(saved));
                zone = random.nextBoolean() ? linker.zone("default", saved) : zone;
            }
        }
        return result;
    }

    private void step(Lane lane, Random random) {
        Consumer<VisitUpdate> send =
                update -> lane.sent.add(() -> zone.accept(VisitUpdate.fromBytes(update.toBytes()), result));
        if (lane.next == lane.input.size()) {
            lane.machine.finish(send);
            lane.ended = true;
            lane.sent.add(() -> lane.promised = Double.POSITIVE_INFINITY);
            return;
        }
        switch (random.nextInt(10)) {
            case 0, 1 -> {
                lane.machine.advance(lane.input.get(lane.next).start() - 8 * random.nextDouble(), send);
                double watermark = lane.machine.watermark();
                lane.sent.add(() -> lane.promised = watermark);
            }
            case 2 -> {
                lane.machine.save(StateStore.backedBy(lane.saved));
                lane.machine = linker.camera(lane.id, lane.saved);
            }
            case 3 -> {
                if (lane.next > 0) {
                    Observation again = lane.input.get(Math.max(0, lane.next - 1 - random.nextInt(20)));
                    assertThat(lane.machine.observe(again, send)).isNotEqualTo(Admission.ACCEPTED);
                }
            }
            default -> lane.machine.observe(lane.input.get(lane.next++), send);
        }
    }

    private static Set<String> idsOf(LinkResult result, IdentityEvent.Type type) {
        return result.events().stream()
                .filter(event -> event.type() == type)
                .map(IdentityEvent::identityId)
                .collect(Collectors.toSet());
    }

    private static Map<String, Identity> living(LinkResult result) {
        Map<String, Identity> living = new TreeMap<>(result.identities());
        living.values().removeIf(identity -> identity.state() == Identity.State.RETIRED);
        return living;
    }

    private static List<IdentityEvent> finalEvents(LinkResult result) {
        return result.events().stream()
                .filter(event ->
                        event.type() != IdentityEvent.Type.CREATED && event.type() != IdentityEvent.Type.RETIRED)
                .toList();
    }

    @Property(tries = 4, seed = "11", shrinking = ShrinkingMode.OFF)
    void whatIsErasedAtAnyMomentIsNeverPublishedAgain(@ForAll int seed) {
        Random random = new Random(seed);
        Map<String, CameraLinker> cameras = new TreeMap<>();
        Map<String, byte[]> records = new HashMap<>();
        Set<String> erased = new HashSet<>();
        LinkResult out = new LinkResult();
        ZoneLinker machine = LINKER.zone("default", records);
        for (Observation observation : traffic(seed)) {
            ZoneLinker current = machine;
            Consumer<VisitUpdate> send = update -> current.accept(update, out);
            cameras.values().forEach(camera -> camera.advance(observation.start(), send));
            current.advance(observation.start(), out);
            cameras.computeIfAbsent(observation.camera(), id -> LINKER.camera(id, Map.of()))
                    .observe(observation, send);
            if (random.nextInt(25) == 0) {
                List<Visit> visits = out.visits();
                assertThat(visits)
                        .noneMatch(visit -> erased.contains(visit.id()) || erased.contains(visit.identityId()));
                String victim = visits.get(Math.max(0, visits.size() - 1 - random.nextInt(20)))
                        .identityId();
                List<String> ids = visits.stream()
                        .filter(visit -> visit.identityId().equals(victim))
                        .map(Visit::id)
                        .toList();
                current.erase(victim, ids, out);
                ids.forEach(out::visitRemoved);
                erased.add(victim);
                erased.addAll(ids);
                current.save(StateStore.backedBy(records));
                machine = random.nextBoolean() ? LINKER.zone("default", records) : current;
            }
        }
        machine.finish(out);

        assertThat(erased).isNotEmpty();
        assertThat(out.visits()).noneMatch(visit -> erased.contains(visit.id()) || erased.contains(visit.identityId()));
    }
}
