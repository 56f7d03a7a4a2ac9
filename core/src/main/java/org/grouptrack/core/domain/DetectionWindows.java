package org.grouptrack.core.domain;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Cuts whole tracks at the borders of the detection windows. */
public final class DetectionWindows {
    private DetectionWindows() {}

    /** The start of the window that holds a time. */
    public static double startOf(double time) {
        double start = Math.floor(time / Observation.WINDOW_SECONDS) * Observation.WINDOW_SECONDS;
        // The division can round a time just below a border up to it.
        return start > time ? start - Observation.WINDOW_SECONDS : start + 0.0;
    }

    /** The tracklets of each window that has any, by the window's start, in the order of the given tracks. */
    public static NavigableMap<Double, List<Tracklet>> cut(List<Tracklet> tracks) {
        NavigableMap<Double, List<Tracklet>> windows = new TreeMap<>();
        for (Tracklet track : tracks) {
            Trajectory path = track.path();
            for (int next = 0; next < path.size(); ) {
                double start = startOf(path.time(next));
                Trajectory piece =
                        path.slice(start, start + Observation.WINDOW_SECONDS).orElseThrow();
                windows.computeIfAbsent(start, key -> new ArrayList<>()).add(track.withPath(piece));
                next += piece.size();
            }
        }
        return windows;
    }
}
