package org.grouptrack.agent.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.grouptrack.agent.appearance.MemberAppearance;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.jspecify.annotations.Nullable;

/** Gathers final frames into detection windows of tracklets on the ground. It holds one window, at any frame rate. */
public final class WindowCutter {
    /** The boxes of each such interval are averaged into one point, which steadies the path and bounds its size. */
    private static final double POINT_SECONDS = 0.2;

    /** A longer gap is crossed in one step, without its empty windows. */
    private static final int MOST_EMPTY_WINDOWS = 12;
    /** A tracklet is inferred when the person was seen in less than this share of its frames. */
    private static final double LEAST_SEEN = 0.5;

    private static final int MOST_SAMPLES = 10;

    private final String camera;
    private final String trackPrefix;
    private final Function<ImageSize, GroundPlane> planes;
    private final Map<Long, Person> people = new TreeMap<>();
    private @Nullable GroundPlane ground;
    private ImageSize size = ImageSize.UNKNOWN;
    private double start = Double.NaN;

    private long unplacedPoints;

    /**
     * @param trackPrefix goes before each track's number
     * @param planes the ground under images of a size
     */
    public WindowCutter(String camera, String trackPrefix, Function<ImageSize, GroundPlane> planes) {
        this.camera = camera;
        this.trackPrefix = trackPrefix;
        this.planes = planes;
    }

    /** The plane for a camera that has no calibration. */
    public static GroundPlane uncalibrated(ImageSize size) {
        return GroundPlane.fromHeights(size.width(), size.height());
    }

    /**
     * Takes the next frame in time, and returns the windows that it shows to be complete.
     *
     * @param described the linker's descriptors of some of the frame's detections
     */
    public List<TrackletWindow> accept(TrackedFrame frame, Map<Detection, Appearance> described) {
        List<TrackletWindow> complete = advanceTo(frame.seconds());
        if (ground == null || (!frame.size().equals(size) && frame.size().isKnown())) {
            // Boxes from before a change of resolution would land elsewhere on the new plane.
            unplacedPoints += people.values().stream()
                    .mapToLong(person -> person.points.size())
                    .sum();
            people.clear();
            size = frame.size();
            ground = planes.apply(size);
        }
        for (TrackedBox box : frame.boxes()) {
            Detection detection = box.detection();
            if (detection != null) {
                ground.observe(box.box(), frame.seconds());
            }
            people.computeIfAbsent(box.track(), track -> new Person())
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
        List<TrackletWindow> last = Double.isNaN(start) ? List.of() : List.of(close());
        start = Double.NaN;
        return last;
    }

    /** Points of paths that had no place on the ground, as when the feet are above the horizon. */
    long unplacedPoints() {
        return unplacedPoints;
    }

    private TrackletWindow close() {
        List<Tracklet> tracklets = new ArrayList<>();
        people.forEach((track, person) -> path(person)
                .ifPresent(path -> tracklets.add(new Tracklet(
                        camera,
                        trackPrefix + track,
                        path,
                        person.appearance(),
                        person.seen < LEAST_SEEN * person.frames,
                        OptionalDouble.empty()))));
        people.clear();
        return new TrackletWindow(start, tracklets);
    }

    private Optional<Trajectory> path(Person person) {
        double lastInstant = Math.nextDown(start + Observation.WINDOW_SECONDS);
        TreeMap<Double, Vec2> placed = new TreeMap<>();
        for (Point point : person.points.values()) {
            Optional<Vec2> place = ground == null ? Optional.empty() : ground.locate(point.box());
            if (place.isPresent() && Double.isFinite(place.get().length())) {
                placed.put(Math.min(lastInstant, start + point.seconds / point.count), place.get());
            } else {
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

    private static final class Person {
        private final Map<Integer, Point> points = new TreeMap<>();
        private final List<Appearance> samples = new ArrayList<>();
        private Appearance latest = Appearance.NONE;
        private long frames;
        private long seen;

        void add(double secondsIntoWindow, TrackedBox box, @Nullable Appearance sample) {
            points.computeIfAbsent((int) (secondsIntoWindow / POINT_SECONDS + 1e-4), index -> new Point())
                    .add(secondsIntoWindow, box.box());
            frames++;
            if (!box.isInferred()) {
                seen++;
                latest = box.appearance();
            }
            if (sample != null && samples.size() < MOST_SAMPLES) {
                samples.add(sample);
            }
        }

        /** Someone glimpsed between two samples still has the histogram that association used. */
        Appearance appearance() {
            return samples.isEmpty() ? Appearance.ofHsv(latest.hsv()) : MemberAppearance.pool(samples);
        }
    }

    /** The sums from which one point of a path is averaged. */
    private static final class Point {
        private int count;
        private double seconds;
        private double left;
        private double top;
        private double width;
        private double height;

        void add(double time, Box box) {
            count++;
            seconds += time;
            left += box.left();
            top += box.top();
            width += box.width();
            height += box.height();
        }

        Box box() {
            return new Box(left / count, top / count, width / count, height / count);
        }
    }
}
