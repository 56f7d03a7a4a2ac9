package org.grouptrack.linker.internal.layout;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.v1.linker.DelaysRecord;

/**
 * How long a zone holds back each camera's updates, so that all are on the clock that is furthest ahead. No delay is
 * negative, so nothing is needed before the watermark has brought it. A delay slews to a new goal, as NTP's clock does,
 * so that time never steps back and nobody's track is cut.
 */
final class Delays {
    static final String KEY = "l/d";

    /** The seconds by which a delay changes in a second. */
    private static final double SLEW = 0.2;

    /** A goal that has moved by less than this is left as it is. */
    private static final double LEAST_CHANGE_SECONDS = 0.3;

    private static final String OTHERS = "";

    private final Changes changes;
    private final Saved saved = new Saved(KEY, this::toMessage);
    private double since = Double.NEGATIVE_INFINITY;
    private Map<String, Double> starts;
    private Map<String, Double> goals;

    /** @param offsets how far each clock is ahead at first, unless a record says otherwise */
    Delays(Map<String, Double> offsets, Map<String, byte[]> records, Changes changes) {
        this.changes = changes;
        goals = goalsFor(offsets);
        starts = goals;
        for (DelaysRecord record : Saved.read(records, KEY, DelaysRecord.parser())) {
            since = record.getSinceSeconds();
            starts = new HashMap<>(record.getStartSecondsMap());
            goals = new HashMap<>(record.getGoalSecondsMap());
        }
    }

    /** What is added to a time of a camera's clock. */
    double at(String camera, double time) {
        if (goals.isEmpty() && starts.isEmpty()) {
            return 0;
        }
        double start = of(starts, camera);
        double goal = of(goals, camera);
        double moved = SLEW * Math.max(0, time - since);
        return moved >= Math.abs(goal - start) ? goal : start + Math.copySign(moved, goal - start);
    }

    /** How far a camera's clock is ahead of most, once its delay has reached its goal. */
    double offsetOf(String camera) {
        return goals.isEmpty() ? 0 : of(goals, OTHERS) - of(goals, camera);
    }

    /**
     * Heads for other offsets, and returns the cameras whose offsets change. It waits until every update from the last
     * slew has been applied, since those must keep the delays that they had.
     */
    Set<String> follow(Map<String, Double> offsets, double now) {
        Set<String> changed = new TreeSet<>(offsets.keySet());
        changed.addAll(goals.keySet());
        changed.removeIf(
                camera -> Math.abs(offsets.getOrDefault(camera, 0.0) - offsetOf(camera)) < LEAST_CHANGE_SECONDS);
        if (changed.isEmpty() || now < settledAt()) {
            return Set.of();
        }
        since = now;
        starts = goals;
        goals = goalsFor(offsets);
        changes.changed(saved);
        return changed;
    }

    /** Deletes its record once that says no more than its absence would. */
    void forget(double now, Map<String, Double> given) {
        if (since > Double.NEGATIVE_INFINITY && now >= settledAt() && goals.equals(goalsFor(given))) {
            since = Double.NEGATIVE_INFINITY;
            starts = goals;
            changes.deleted(saved);
        }
    }

    private double settledAt() {
        return Stream.concat(starts.keySet().stream(), goals.keySet().stream())
                .mapToDouble(
                        camera -> since + Math.abs(of(goals, camera) - of(starts, camera)) / SLEW + of(goals, camera))
                .reduce(since, Math::max);
    }

    private static Map<String, Double> goalsFor(Map<String, Double> offsets) {
        double furthest = offsets.values().stream().reduce(0.0, Math::max);
        Map<String, Double> goals = new HashMap<>();
        offsets.forEach((camera, seconds) -> goals.put(camera, furthest - seconds));
        if (!goals.isEmpty()) {
            goals.put(OTHERS, furthest);
        }
        return goals;
    }

    private static double of(Map<String, Double> delays, String camera) {
        Double own = delays.get(camera);
        return own != null ? own : delays.getOrDefault(OTHERS, 0.0);
    }

    private DelaysRecord toMessage() {
        return DelaysRecord.newBuilder()
                .setSinceSeconds(since)
                .putAllStartSeconds(starts)
                .putAllGoalSeconds(goals)
                .build();
    }
}
