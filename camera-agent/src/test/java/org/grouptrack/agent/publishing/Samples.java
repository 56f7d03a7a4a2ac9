package org.grouptrack.agent.publishing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Heartbeat;

final class Samples {
    private Samples() {}

    static Observation observation(String id, double seconds) {
        return new Observation(id, "gate", 1, path(seconds), Appearance.NONE, List.of());
    }

    static Trajectory path(double seconds) {
        return Trajectory.of(new double[] {seconds}, new double[1], new double[1]);
    }

    static List<CameraRecord> batch(String id) {
        return List.of(ObservationMessages.of(observation(id, 1)));
    }

    /** An observation's id, "end" for the end mark, or a heartbeat's watermark. */
    static String describe(CameraRecord record) {
        if (record.hasObservation()) {
            return record.getObservation().getId();
        }
        Heartbeat heartbeat = record.getHeartbeat();
        if (heartbeat.getEnded()) {
            return "end";
        }
        return heartbeat.hasWatermarkSeconds() ? "@" + (long) heartbeat.getWatermarkSeconds() : "@none";
    }

    /** Keeps what it is given, and acknowledges it only while its broker is there. */
    static final class Recorder implements Publisher {
        final List<CameraRecord> records = new CopyOnWriteArrayList<>();
        volatile CountDownLatch brokerBack = new CountDownLatch(0);

        @Override
        public void publish(List<CameraRecord> more) {
            records.addAll(more);
        }

        @Override
        public void flush() throws InterruptedException {
            brokerBack.await();
        }

        List<String> described() {
            return records.stream().map(Samples::describe).toList();
        }
    }
}
