package org.grouptrack.agent.tracking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.heads.HeadSighting;

/**
 * Gathers final frames into detection windows of tracklets on the ground. Positions come from the calibration, or else
 * from depth, or else from a plane that is learned from people's heights; one camera never mixes two of them in a
 * window.
 */
public final class WindowCutter {
    /** A longer gap is crossed in one step, without its empty windows. */
    private static final int MOST_EMPTY_WINDOWS = 12;

    private final String camera;
    private final String trackPrefix;
    private final Optional<Calibration> calibration;
    private final Map<Long, PersonInWindow> people = new TreeMap<>();
    private ImageSize size = ImageSize.UNKNOWN;
    private GroundPlane ground;
    private double pixelAspect = 1;
    private boolean byDepth;
    private double start = Double.NaN;
    private long unplacedPoints;

    /** @param trackPrefix goes before each track's number */
    public WindowCutter(String camera, String trackPrefix, Optional<Calibration> calibration) {
        this.camera = camera;
        this.trackPrefix = trackPrefix;
        this.calibration = calibration;
        this.ground = plane();
    }

    /** The windows of a whole recording that has no calibration. A tracklet's id is its track's number. */
    public static List<TrackletWindow> cut(String camera, List<TrackedFrame> frames) {
        WindowCutter cutter = new WindowCutter(camera, "", Optional.empty());
        List<TrackletWindow> windows = new ArrayList<>();
        frames.forEach(frame -> windows.addAll(cutter.accept(frame)));
        windows.addAll(cutter.finish());
        return windows;
    }

    /** States the width over the height of a pixel, before the first frame. A calibration has measured that already. */
    public void pixelAspect(double aspect) {
        pixelAspect = aspect;
    }

    private GroundPlane plane() {
        return calibration
                .map(measured -> measured.groundPlane(size))
                .orElseGet(() -> GroundPlane.fromHeights((int) Math.round(pixelAspect * size.width()), size.height())
                        .stretched(pixelAspect, 1));
    }

    /** Takes the next frame in time, and returns the windows that it shows to be complete. */
    public List<TrackletWindow> accept(TrackedFrame frame) {
        return accept(frame, Map.of());
    }

    List<TrackletWindow> accept(TrackedFrame frame, Map<Detection, Description> described) {
        List<TrackletWindow> complete = advanceTo(frame.seconds());
        if (frame.size().isKnown() && !frame.size().equals(size)) {
            // Boxes from before a change of resolution would land elsewhere on the new plane.
            people.values().forEach(person -> unplacedPoints += person.points().size());
            people.clear();
            size = frame.size();
            ground = plane();
        }
        for (TrackedBox box : frame.boxes()) {
            Detection detection = box.detection();
            if (detection != null) {
                ground.observe(box.box(), frame.seconds());
                byDepth |= calibration.isEmpty()
                        && PersonInWindow.measuredPosition(box).isPresent();
            }
            people.computeIfAbsent(box.track(), track -> new PersonInWindow())
                    .add(frame.seconds() - start, box, detection == null ? null : described.get(detection));
        }
        return complete;
    }

    /** The windows that end by a time before which no more frames will come, empty ones included. */
    List<TrackletWindow> advanceTo(double seconds) {
        List<TrackletWindow> complete = new ArrayList<>();
        double target = TrackletWindow.startOf(seconds);
        for (int i = 0; start < target && i < MOST_EMPTY_WINDOWS; i++) {
            complete.add(close());
            start += Observation.WINDOW_SECONDS;
        }
        start = start > target ? start : target;
        return complete;
    }

    /** The open window, if there is one, as it stands. */
    public List<TrackletWindow> finish() {
        return Double.isNaN(start) ? List.of() : List.of(close());
    }

    /** Points of paths that had no place on the ground, as when the feet are above the horizon. */
    long unplacedPoints() {
        return unplacedPoints;
    }

    private TrackletWindow close() {
        List<Tracklet> tracklets = new ArrayList<>();
        Map<String, HeadSighting> heads = new HashMap<>();
        people.forEach((number, person) -> path(person).ifPresent(path -> {
            String track = trackPrefix + number;
            tracklets.add(new Tracklet(
                    camera, track, path, person.appearance(), person.isInferred(), OptionalDouble.empty()));
            person.head(ground).ifPresent(head -> heads.put(track, head));
        }));
        people.clear();
        return new TrackletWindow(start, tracklets, heads);
    }

    private Optional<Trajectory> path(PersonInWindow person) {
        double lastInstant = Math.nextDown(start + Observation.WINDOW_SECONDS);
        TreeMap<Double, Vec2> placed = new TreeMap<>();
        for (PersonInWindow.Point point : person.points()) {
            Optional<Vec2> place = byDepth ? point.measured() : ground.locate(point.box());
            if (place.isPresent() && Double.isFinite(place.get().length())) {
                placed.put(Math.max(start, Math.min(lastInstant, start + point.secondsIntoWindow())), place.get());
            } else if (!byDepth) {
                unplacedPoints++;
            }
        }
        if (placed.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Trajectory.of(
                placed.keySet().stream().mapToDouble(time -> time).toArray(),
                placed.values().stream().mapToDouble(Vec2::x).toArray(),
                placed.values().stream().mapToDouble(Vec2::y).toArray()));
    }
}
