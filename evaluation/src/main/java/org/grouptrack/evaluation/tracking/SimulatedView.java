package org.grouptrack.evaluation.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Entry;
import org.grouptrack.evaluation.tracking.LabelledBoxes.Role;

/**
 * Films real paths on the ground with a pinhole camera, past a post that hides people and some decoys.
 *
 * @param metresUp the camera's height
 * @param metresAway its distance from the middle of the scene, at which it points
 * @param bearing where it stands, in radians around the middle
 * @param carried whether someone walks to and fro with it, turning and shaking it
 */
record SimulatedView(double metresUp, double metresAway, double bearing, boolean carried, double framesPerSecond) {
    private static final ImageSize SIZE = new ImageSize(1280, 720);
    private static final double FOCAL_PIXELS = 1100;
    private static final int DECOYS = 4;

    Sequence film(String name, List<Tracklet> people, double from, double seconds, SimulatedDetector.Style style) {
        Random random = new Random(name.hashCode());
        Vec2 middle = people.stream()
                .map(person -> person.path().point(person.path().size() / 2))
                .reduce(Vec2.ZERO, Vec2::plus)
                .times(1.0 / people.size());
        double[] heights = random.doubles(people.size(), 1.55, 1.9).toArray();
        List<Vec2> props = new ArrayList<>();
        for (int i = 0; i < DECOYS; i++) {
            props.add(new Vec2(3 * random.nextGaussian(), 3 * random.nextGaussian()));
        }
        SimulatedDetector detector = new SimulatedDetector(style, SIZE, framesPerSecond, random.nextLong());
        LabelledBoxes truth = new LabelledBoxes();
        List<DetectionFrame> frames = new ArrayList<>();
        for (int number = 1; number <= seconds * framesPerSecond; number++) {
            double elapsed = (number - 1) / framesPerSecond;
            List<Entry> present = new ArrayList<>();
            for (int id = 0; id < people.size(); id++) {
                Trajectory path = people.get(id).path();
                if (path.start() <= from + elapsed && from + elapsed <= path.end()) {
                    double stride = 0.36 + 0.04 * Math.sin(11 * elapsed + id);
                    entry(id, path.positionAt(from + elapsed).minus(middle), heights[id], stride, elapsed)
                            .ifPresent(present::add);
                }
            }
            List<Entry> decoys = new ArrayList<>();
            for (int i = 0; i < DECOYS; i++) {
                entry(-1L - i, props.get(i), 1.6, 0.4, elapsed).ifPresent(decoys::add);
            }
            List<Box> posts = entry(0, Vec2.ZERO, 2.5, 0.3, elapsed).stream()
                    .map(Entry::box)
                    .toList();
            for (Entry entry : present) {
                truth.add(number, entry);
            }
            frames.add(new DetectionFrame(number, elapsed, SIZE, detector.detect(present, posts, decoys)));
        }
        return new Sequence(name, frames, truth);
    }

    private Optional<Entry> entry(long id, Vec2 ground, double metresTall, double aspect, double time) {
        double sway = carried ? 1 : 0;
        double yaw = sway * (0.3 * Math.sin(0.5 * time) + 0.04 * Math.sin(2.3 * time) + 0.008 * Math.sin(6.1 * time));
        double pitch = Math.atan2(metresUp - 1, metresAway)
                + sway * (0.006 * Math.sin(11.7 * time) + 0.01 * Math.sin(1.9 * time));
        double side = ground.dot(new Vec2(-Math.sin(bearing), Math.cos(bearing)));
        double ahead = metresAway
                + sway * 4 * Math.sin(0.25 * time)
                - ground.dot(new Vec2(Math.cos(bearing), Math.sin(bearing)));
        double right = side * Math.cos(yaw) - ahead * Math.sin(yaw);
        double forward = side * Math.sin(yaw) + ahead * Math.cos(yaw);
        if (forward < 2.5) {
            return Optional.empty();
        }
        Vec2 foot = project(right, forward, metresUp, pitch);
        Vec2 head = project(right, forward, metresUp - metresTall, pitch);
        double height = foot.y() - head.y();
        Box box = Box.around((foot.x() + head.x()) / 2, (foot.y() + head.y()) / 2, aspect * height, height);
        return SIZE.shareInside(box) > 0.4 ? Optional.of(new Entry(id, box, Role.SCORED)) : Optional.empty();
    }

    private static Vec2 project(double right, double forward, double down, double pitch) {
        double depth = forward * Math.cos(pitch) + down * Math.sin(pitch);
        double below = down * Math.cos(pitch) - forward * Math.sin(pitch);
        return new Vec2(
                SIZE.width() / 2.0 + FOCAL_PIXELS * right / depth, SIZE.height() / 2.0 + FOCAL_PIXELS * below / depth);
    }
}
