package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.grouptrack.v1.linker.TurnRecord;

/**
 * When a camera is next compared with others, and with which. Each turn tries a few more cameras in rotation, so a
 * larger zone takes longer to learn but does no more work in a window.
 */
final class Turn {
    private long count;
    private String lastTried;

    Turn(String camera, TurnRecord record) {
        count = record.getCount();
        lastTried = record.getLastTried().isEmpty() ? camera : record.getLastTried();
    }

    /** At least 1 when the turn is due. The wait is a share of the evidence so far, between two bounds. */
    double urgency(long evidence, double share, int least, int most) {
        return (evidence - count) / Math.max(least, Math.min(most, share * count));
    }

    /** Makes the turn due as if none had been taken. */
    void restart() {
        count = 0;
    }

    void take(long evidence) {
        count = evidence;
    }

    /** Takes the turn, and gives the known cameras with so many of the others. */
    SortedSet<String> take(long evidence, Set<String> known, NavigableSet<String> cameras, int others) {
        take(evidence);
        SortedSet<String> chosen = new TreeSet<>(known);
        List<String> next = Stream.concat(
                        cameras.tailSet(lastTried, false).stream(), cameras.headSet(lastTried, true).stream())
                .filter(camera -> !known.contains(camera))
                .limit(others)
                .toList();
        chosen.addAll(next);
        lastTried = next.isEmpty() ? lastTried : next.get(next.size() - 1);
        return chosen;
    }

    /** The few whose turns are most overdue. Ties go to the first. */
    static <T> List<T> due(Collection<T> all, ToDoubleFunction<T> urgency, int most) {
        record Overdue<T>(T one, double urgency) {}
        List<Overdue<T>> due = new ArrayList<>(most + 1);
        for (T one : all) {
            double own = urgency.applyAsDouble(one);
            int place = due.size();
            while (place > 0 && due.get(place - 1).urgency() < own) {
                place--;
            }
            if (own >= 1 && place < most) {
                due.add(place, new Overdue<>(one, own));
                due.subList(Math.min(most, due.size()), due.size()).clear();
            }
        }
        return due.stream().map(Overdue::one).toList();
    }

    TurnRecord toMessage() {
        return TurnRecord.newBuilder().setCount(count).setLastTried(lastTried).build();
    }
}
