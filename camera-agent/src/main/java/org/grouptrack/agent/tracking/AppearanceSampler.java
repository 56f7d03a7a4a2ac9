package org.grouptrack.agent.tracking;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;

/**
 * Chooses the five frames of a window in which each person is described for the linker (Solera and others 2017, VI-A).
 * In each fifth of the window it takes the first frame where the person stands clear, or else a late one.
 */
final class AppearanceSampler {
    private static final double SLOT_SECONDS = Observation.WINDOW_SECONDS / 5;
    /** The share of a slot for which a clear view is awaited. */
    private static final double PATIENCE = 0.6;

    private static final double MOST_COVERED = 0.2;

    private final Set<Long> described = new HashSet<>();
    private double slot = Double.NaN;

    /** The descriptors of those of a frame's detections that are due, by the detection's identity. */
    Map<Detection, Description> sample(TrackedFrame frame, SourceFrame.Pixels pixels) {
        double position = frame.seconds() / SLOT_SECONDS;
        if (Math.floor(position) != slot) {
            slot = Math.floor(position);
            described.clear();
        }
        IdentityHashMap<Detection, Description> samples = new IdentityHashMap<>(2);
        for (TrackedBox person : frame.boxes()) {
            Detection detection = person.detection();
            if (detection != null
                    && !described.contains(person.track())
                    && (position - slot >= PATIENCE || isClear(person, frame.boxes()))) {
                described.add(person.track());
                samples.put(detection, new Description(pixels.describe(detection), pixels.head(detection)));
            }
        }
        return samples;
    }

    private static boolean isClear(TrackedBox person, List<TrackedBox> all) {
        return person.confidence() >= TrackedBox.CONFIDENT
                && all.stream()
                        .allMatch(other -> other.track() == person.track()
                                || other.box().intersection(person.box())
                                        <= MOST_COVERED * person.box().area());
    }
}
