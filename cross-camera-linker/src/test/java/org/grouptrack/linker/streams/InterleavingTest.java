package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.junit.jupiter.api.Test;

class InterleavingTest {
    private static final List<String> CAMERAS = List.of("a", "b", "c");
    private static final int WINDOWS = 80;

    @Property(tries = 6, seed = "7", shrinking = ShrinkingMode.OFF)
    void anyInterleavingWithDuplicatesGivesWhatLinkingTheFileGives(@ForAll long seed) throws Rejection {
        Random random = new Random(seed);
        List<Deque<CameraRecord>> queues = traffic(random);
        Map<String, String> expected = linkedOffline(queues);
        try (Rig rig = new Rig("a", "b", "c")) {
            List<CameraRecord> sent = new ArrayList<>();
            while (!queues.isEmpty()) {
                Deque<CameraRecord> queue = queues.get(random.nextInt(queues.size()));
                for (int burst = 1 << random.nextInt(8); burst > 0 && !queue.isEmpty(); burst--) {
                    sent.add(queue.peek());
                    rig.send(queue.remove());
                    if (random.nextInt(8) == 0) {
                        rig.send(sent.get(sent.size() - 1 - random.nextInt(Math.min(sent.size(), 20))));
                    }
                }
                queues.removeIf(Deque::isEmpty);
            }
            rig.end("c", "a", "b");

            assertThat(rig.links()).isEqualTo(expected);
            assertThat(rig.identities.values())
                    .noneMatch(identity -> identity.getState() == Identity.State.PROVISIONAL);
            assertThat(rig.reasons()).isNotEmpty().isSubsetOf(Reason.DUPLICATE, Reason.LATE);
        }
    }

    @Test
    void aFastCamerasReplayWaitsOnDiskAndNotInTheMachine() throws Rejection {
        List<Deque<CameraRecord>> queues = traffic(new Random(1));
        Map<String, String> expected = linkedOffline(queues);
        long ofFirstCamera =
                queues.get(0).stream().filter(CameraRecord::hasObservation).count();
        try (Rig rig = new Rig("a", "b", "c")) {
            queues.get(0).forEach(rig::send);
            rig.end("a");
            assertThat(rig.gauge("held.updates")).isGreaterThan(ofFirstCamera / 2.0);
            assertThat(rig.links().size()).isLessThan((int) ofFirstCamera / 2);

            queues.get(1).forEach(rig::send);
            queues.get(2).forEach(rig::send);
            rig.end("b", "c");

            assertThat(rig.links()).isEqualTo(expected);
            assertThat(new HashSet<>(expected.values())).hasSizeLessThan(rig.visits.size());
            assertThat(rig.storedKeys(ZoneStage.STORE, "h/")).isEmpty();
        }
    }

    @Test
    void aLongBacklogIsWorkedOffInTurnsThatEachFitATransaction() {
        try (Rig rig = new Rig("a", "b")) {
            for (int minute = 0; minute < 400; minute++) {
                rig.send(heartbeat("a", 60.0 * minute));
                rig.send(walk("a", "o" + minute, 60.0 * minute, 0, minute));
            }
            rig.end("a");
            rig.send(heartbeat("b", 0).setEnded(true));
            assertThat(rig.links().size()).isBetween(50, 399);

            for (int turn = 0; turn < 10; turn++) {
                rig.tend();
            }

            assertThat(rig.links()).hasSize(400);
            assertThat(rig.cameras.get("a").getFinalised()).isTrue();
        }
    }

    /** Pairs who walk past the three cameras in turn: two windows in view of each, and two unseen between. */
    private static List<Deque<CameraRecord>> traffic(Random random) {
        List<Integer> arrivals = IntStream.range(0, WINDOWS - 10)
                .filter(window -> random.nextInt(3) == 0)
                .boxed()
                .toList();
        List<Deque<CameraRecord>> queues = new ArrayList<>();
        for (int place = 0; place < CAMERAS.size(); place++) {
            String camera = CAMERAS.get(place);
            Deque<CameraRecord> queue = new ArrayDeque<>();
            for (int window = 0; window < WINDOWS; window++) {
                queue.add(Rig.record(heartbeat(camera, 5.0 * window)));
                for (int arrival : arrivals) {
                    int walked = window - arrival;
                    if (walked == 4 * place || walked == 4 * place + 1) {
                        queue.add(Rig.record(
                                walk(camera, arrival + "." + walked, 5.0 * window, 6.25 * walked, arrival % 5)));
                    }
                }
            }
            queues.add(queue);
        }
        return queues;
    }

    private static Map<String, String> linkedOffline(List<Deque<CameraRecord>> queues) throws Rejection {
        List<Observation> observations = new ArrayList<>();
        for (Deque<CameraRecord> queue : queues) {
            for (CameraRecord record : queue) {
                if (record.hasObservation()) {
                    observations.add(CameraRecords.observation(record.getObservation()));
                }
            }
        }
        return Rig.linker().link(observations).links();
    }
}
