package org.grouptrack.linker.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.core.domain.Observation;

/** The observations that start in one tracking window: from index {@code first} up to, not including, {@code end}. */
record Window(int first, int end) {
    private static final double SECONDS = 150;

    /** In order of start, and independent of the order given. */
    static List<Observation> sorted(List<Observation> observations) {
        return observations.stream()
                .sorted(Comparator.comparingDouble(Observation::start).thenComparing(Observation::id))
                .toList();
    }

    /** The windows over sorted observations, leaving out each one that would bring nothing new. */
    static List<Window> over(List<Observation> sorted, double strideSeconds) {
        List<Window> windows = new ArrayList<>();
        int first = 0;
        int end = 0;
        while (end < sorted.size()) {
            double origin = sorted.get(0).start();
            double strides = Math.max(0, Math.floor((sorted.get(end).start() - origin - SECONDS) / strideSeconds) + 1);
            double from = origin + strides * strideSeconds;
            while (first < end && sorted.get(first).start() < from) {
                first++;
            }
            do {
                end++;
            } while (end < sorted.size() && sorted.get(end).start() < from + SECONDS);
            windows.add(new Window(first, end));
        }
        return windows;
    }
}
