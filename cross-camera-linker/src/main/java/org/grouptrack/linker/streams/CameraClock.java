package org.grouptrack.linker.streams;

import com.google.protobuf.Timestamp;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.grouptrack.v1.Heartbeat;

/**
 * How far a live camera's clock is from the broker's. Each heartbeat gives a reading: its time of sending, less the
 * time at which the broker appended it, plus the source's own offset from its agent.
 * The estimate is the median of the last few, since a heartbeat that was on its
 * way when the broker left reads as late as the outage was long.
 */
final class CameraClock {
    private static final int READINGS = 5;

    /** Fewer readings than this cannot outvote a delayed one. */
    private static final int ENOUGH_READINGS = 3;

    /** No delay explains this much, so one reading is enough. */
    private static final double CERTAINLY_WRONG_SECONDS = 86_400;

    /** Synchronised clocks stay well within this, and it is about what starts to spoil a handover. */
    private static final double NOTICEABLE_SECONDS = 2;

    private final double toleranceSeconds;
    private final List<Double> readings;

    CameraClock(Duration tolerance, List<Double> readings) {
        this.toleranceSeconds = tolerance.toMillis() / 1e3;
        this.readings = new ArrayList<>(readings);
    }

    void read(Heartbeat heartbeat, long appendMs) {
        if (!heartbeat.getLive() || !heartbeat.hasSendTime()) {
            readings.clear();
            return;
        }
        Timestamp sent = heartbeat.getSendTime();
        readings.add(sent.getSeconds() + sent.getNanos() / 1e9 - appendMs / 1e3 + heartbeat.getSourceOffsetSeconds());
        if (readings.size() > READINGS) {
            readings.remove(0);
        }
    }

    List<Double> readings() {
        return List.copyOf(readings);
    }

    /** Seconds ahead of the broker; empty for recorded footage. */
    OptionalDouble offset() {
        return readings.stream()
                .mapToDouble(Double::doubleValue)
                .sorted()
                .skip(readings.size() / 2)
                .findFirst();
    }

    /** Whether the camera's times cannot be used. */
    boolean isWrong() {
        return isOffBy(toleranceSeconds);
    }

    /** Whether the operator should be told. */
    boolean isNoticeablyOff() {
        return isOffBy(Math.min(NOTICEABLE_SECONDS, toleranceSeconds));
    }

    /** The latest event time that a record appended at some time can have. */
    double latestCredibleSeconds(long appendMs) {
        // Recorded footage may carry a local time as if it were UTC.
        return appendMs / 1e3 + (readings.isEmpty() ? CERTAINLY_WRONG_SECONDS : toleranceSeconds);
    }

    String describe() {
        double offset = offset().orElse(0);
        return String.format(
                Locale.ROOT,
                "its clock is %.0f s %s the broker's",
                Math.abs(offset),
                offset > 0 ? "ahead of" : "behind");
    }

    private boolean isOffBy(double seconds) {
        if (readings.isEmpty()) {
            return false;
        }
        double limit = readings.size() < ENOUGH_READINGS ? Math.max(seconds, CERTAINLY_WRONG_SECONDS) : seconds;
        return Math.abs(offset().orElse(0)) > limit;
    }
}
