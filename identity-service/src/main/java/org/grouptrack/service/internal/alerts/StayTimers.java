package org.grouptrack.service.internal.alerts;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.grouptrack.v1.service.internal.StayTimer;

/** Since when each group and each person has been in a place. People keep their time when their company changes. */
final class StayTimers {

    private final Map<Long, StayTimer> timers;

    StayTimers(Map<Long, StayTimer> saved) {
        this.timers = new HashMap<>(saved);
    }

    /** Notes a sighting, and gives the time since which the group, or so many of its members, have been there. */
    long since(Sighting group, int people, long watchedSeconds) {
        long together = since(Marks.ofIdentity(group.identity()), group.seconds(), watchedSeconds);
        List<Long> members = group.members().stream()
                .map(marks -> since(marks, group.seconds(), watchedSeconds))
                .sorted()
                .toList();
        return members.size() < people ? together : Math.min(together, members.get(people - 1));
    }

    private long since(List<Long> marks, long seconds, long watchedSeconds) {
        long since = marks.stream()
                .map(timers::get)
                .filter(Objects::nonNull)
                .mapToLong(StayTimer::getSinceSeconds)
                .min()
                .orElse(seconds);
        StayTimer timer = StayTimer.newBuilder()
                .setSinceSeconds(since)
                .setLastWatchedSeconds(watchedSeconds)
                .build();
        marks.forEach(mark -> timers.put(mark, timer));
        return since;
    }

    void forgetBefore(long watchedSeconds) {
        timers.values().removeIf(timer -> timer.getLastWatchedSeconds() < watchedSeconds);
    }

    Map<Long, StayTimer> all() {
        return timers;
    }
}
