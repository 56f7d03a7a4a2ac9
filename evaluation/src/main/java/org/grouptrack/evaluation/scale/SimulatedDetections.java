package org.grouptrack.evaluation.scale;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.WindowCutter;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.refining.Refiner;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;

/** Turns simulated people into boxes and tracks them again, so that a long run also loads association and refinement. */
public final class SimulatedDetections implements TrackletSource {
    private static final int FRAMES_PER_WINDOW = 20;
    private static final double PIXELS_PER_METRE = 40;
    private static final double MARGIN_PIXELS = 100;

    private final TrackletSource people;
    private final Tracker tracker = new Tracker();
    private final Refiner refiner = RefinerKind.DEFAULT.create(RefinerSettings.LIVE);
    private final WindowCutter cutter;
    private final Deque<TrackletWindow> ready = new ArrayDeque<>();
    private long frames;

    /** For a camera whose ground starts at the origin. */
    public SimulatedDetections(String camera, TrackletSource people) {
        this.people = people;
        this.cutter = new WindowCutter(camera, "", Optional.empty());
    }

    @Override
    public Optional<TrackletWindow> next() throws InterruptedException {
        while (ready.isEmpty()) {
            Optional<TrackletWindow> window = people.next();
            if (window.isEmpty()) {
                return window;
            }
            for (int i = 0; i < FRAMES_PER_WINDOW; i++) {
                double time = window.get().start() + i * Observation.WINDOW_SECONDS / FRAMES_PER_WINDOW;
                DetectionFrame frame = new DetectionFrame(
                        ++frames, time, ImageSize.UNKNOWN, boxes(window.get().tracklets(), time));
                for (TrackedFrame refined : refiner.accept(tracker.track(frame))) {
                    ready.addAll(cutter.accept(refined));
                }
            }
        }
        return Optional.of(ready.remove());
    }

    private static List<Detection> boxes(List<Tracklet> people, double time) {
        List<Detection> boxes = new ArrayList<>();
        for (Tracklet person : people) {
            if (person.path().start() <= time && time <= person.path().end()) {
                Vec2 feet = person.path().positionAt(time).times(PIXELS_PER_METRE);
                boxes.add(Detection.of(
                        Box.around(
                                MARGIN_PIXELS + feet.x(),
                                MARGIN_PIXELS + feet.y(),
                                0.6 * PIXELS_PER_METRE,
                                1.7 * PIXELS_PER_METRE),
                        0.9));
            }
        }
        return boxes;
    }
}
