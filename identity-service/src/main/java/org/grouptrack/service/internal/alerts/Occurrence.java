package org.grouptrack.service.internal.alerts;

import com.google.common.hash.Hashing;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.AlertOrBuilder;
import org.grouptrack.v1.service.internal.OccurrenceState;

/** A group or a crowd that meets a rule, or will if it lasts. It becomes an alert when it is raised. */
final class Occurrence {

    private final Alert.Builder alert;
    private final Map<Long, Long> marks;
    private List<String> cameras;
    private long lastSeconds;
    private long lastWatchedSeconds;

    Occurrence(OccurrenceState saved) {
        alert = saved.getAlert().toBuilder();
        marks = new HashMap<>(saved.getMarksMap());
        cameras = saved.getCamerasList();
        lastSeconds = saved.getLastSeconds();
        lastWatchedSeconds = saved.getLastWatchedSeconds();
    }

    Occurrence(Alert.Builder begun) {
        this(OccurrenceState.newBuilder().setAlert(begun).build());
    }

    AlertOrBuilder alert() {
        return alert;
    }

    boolean isRaised() {
        return !alert.getId().isEmpty();
    }

    Set<Long> marks() {
        return marks.keySet();
    }

    long lastSeconds() {
        return lastSeconds;
    }

    long lastWatchedSeconds() {
        return lastWatchedSeconds;
    }

    /** Notes that it is there now. The groups are one, or all of a crowd. */
    void see(List<Sighting> groups, long watchedSeconds) {
        Map<String, Integer> seen = new TreeMap<>();
        groups.forEach(
                group -> group.visits().forEach(visit -> seen.merge(visit.getCamera(), visit.getSize(), Integer::sum)));
        int people = groups.stream().mapToInt(Sighting::people).sum();
        if (!isRaised()) {
            alert.setPersonCount(people)
                    .setCamera(Collections.max(seen.entrySet(), Map.Entry.comparingByValue())
                            .getKey());
        }
        alert.setPeakPersonCount(Math.max(people, alert.getPeakPersonCount()));
        cameras = List.copyOf(seen.keySet());
        lastSeconds = groups.get(0).seconds();
        lastWatchedSeconds = watchedSeconds;
    }

    void mark(Collection<Long> more, long watchedSeconds) {
        more.forEach(mark -> marks.put(mark, watchedSeconds));
    }

    void forgetMarksBefore(long watchedSeconds) {
        marks.values().removeIf(last -> last < watchedSeconds);
    }

    /** Takes over another that has turned out to be the same. */
    void absorb(Occurrence other) {
        other.marks.forEach((mark, last) -> marks.merge(mark, last, Math::max));
        alert.setPeakPersonCount(Math.max(alert.getPeakPersonCount(), other.alert.getPeakPersonCount()));
        lastSeconds = Math.max(lastSeconds, other.lastSeconds);
        lastWatchedSeconds = Math.max(lastWatchedSeconds, other.lastWatchedSeconds);
    }

    /** Whether one camera saw both in one second, so that they cannot be the same people. */
    boolean isBeside(Occurrence other) {
        return lastSeconds == other.lastSeconds && !Collections.disjoint(cameras, other.cameras);
    }

    Alert raise() {
        String origin = String.join(
                "\n",
                alert.getRule(),
                alert.getZone(),
                alert.getIdentityId(),
                Double.toString(alert.getRaisedSeconds()));
        return alert.setId("a"
                        + Hashing.sha256().hashUnencodedChars(origin).toString().substring(0, 20))
                .setState(Alert.State.OPEN)
                .build();
    }

    Alert end() {
        return alert.setState(Alert.State.ENDED)
                .setEndSeconds((double) lastSeconds)
                .build();
    }

    OccurrenceState save() {
        return OccurrenceState.newBuilder()
                .setAlert(alert)
                .putAllMarks(marks)
                .addAllCameras(cameras)
                .setLastSeconds(lastSeconds)
                .setLastWatchedSeconds(lastWatchedSeconds)
                .build();
    }
}
