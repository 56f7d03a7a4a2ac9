package org.grouptrack.groups.refining.window;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * What both of Gao's papers minimise in training: at each tick, the error in the number of groups plus the number of
 * people whose companions are not exactly their true ones.
 */
public final class GroupErrors {
    private long errors;
    private long people;

    /** Scores the groups found at each tick of a clip; whoever is in none of them is alone. */
    public void add(Clip clip, LongFunction<List<List<BoxTracklet>>> groupsAt) {
        for (long tick : clip.window().ticks()) {
            List<BoxTracklet> inView = clip.window().inViewAt(tick);
            Map<String, Set<BoxTracklet>> truth = new HashMap<>();
            inView.forEach(one -> truth.computeIfAbsent(clip.groupOf(one, tick), key -> new HashSet<>())
                    .add(one));
            Map<BoxTracklet, Set<BoxTracklet>> found = new HashMap<>();
            long surplus =
                    -truth.values().stream().filter(group -> group.size() > 1).count();
            for (List<BoxTracklet> group : groupsAt.apply(tick)) {
                Set<BoxTracklet> members = new HashSet<>(group);
                group.forEach(member -> found.put(member, members));
                surplus += group.size() > 1 ? 1 : 0;
            }
            errors += Math.abs(surplus);
            for (BoxTracklet one : inView) {
                errors += found.getOrDefault(one, Set.of(one)).equals(truth.get(clip.groupOf(one, tick))) ? 0 : 1;
            }
            people += inView.size();
        }
    }

    /** Errors per person and tick; zero when nobody was in view. */
    public double perPerson() {
        return (double) errors / Math.max(1, people);
    }
}
