package org.grouptrack.agent.depth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.core.domain.Box;
import org.jspecify.annotations.Nullable;

/**
 * The points of a box that are on the person. They grow from the commonest depth on the chest for as long as depth is
 * continuous, which leaves out the background and anyone in front (Gao et al., VI-D).
 *
 * @param samples at least one, the highest in the image first
 */
record Body(List<Sample> samples) {
    /** Two samples to a cell of the {@link MetricImage}, so that none stays empty. */
    private static final double SPACING_METRES = MetricImage.CELL_METRES / 2;

    private static final int LEAST_SAMPLES = 50;

    /** From the chest to the feet, and across the floor to an elbow. */
    private static final double REACH_METRES = 1.3;

    private static final double RADIUS_METRES = 0.5;
    private static final double ANKLE_METRES = 0.15;
    private static final double HEAD_RADIUS_METRES = 0.1;
    private static final double UPPER_BODY_METRES = 0.7;

    /** A point, and the pixel that shows it. */
    record Sample(int x, int y, Vec3 point) {}

    /** The body in a box; empty when the box has too little depth. The pose, when known, keeps the floor out. */
    static Optional<Body> in(Box box, DepthMap map, Intrinsics lens, @Nullable CameraPose pose) {
        Box image = new Box(0, 0, map.width(), map.height());
        if (!(box.width() > 0 && Double.isFinite(box.area()) && box.intersection(image) >= LEAST_SAMPLES)) {
            return Optional.empty();
        }
        return chest(box, map, lens).flatMap(chest -> grow(chest, box, map, lens, pose));
    }

    /** The sample at the middle of the densest half-metre of depth in the box's upper middle. */
    private static Optional<Sample> chest(Box box, DepthMap map, Intrinsics lens) {
        List<Sample> probes = new ArrayList<>();
        for (int row = 0; row < 12; row++) {
            for (int column = 0; column < 8; column++) {
                int x = (int) (box.left() + box.width() * (0.25 + column / 14.0));
                int y = (int) (box.top() + box.height() * (0.05 + row / 24.0));
                if (map.metres(x, y) > 0) {
                    probes.add(new Sample(x, y, lens.point(x, y, map.metres(x, y))));
                }
            }
        }
        probes.sort(Comparator.comparingDouble(probe -> probe.point.z()));
        int first = 0;
        int most = 0;
        for (int from = 0, to = 0; from < probes.size(); from++) {
            while (to < probes.size()
                    && probes.get(to).point.z() < probes.get(from).point.z() + 0.5) {
                to++;
            }
            if (to - from > most) {
                first = from;
                most = to - from;
            }
        }
        return most == 0 ? Optional.empty() : Optional.of(probes.get(first + most / 2));
    }

    private static Optional<Body> grow(
            Sample chest, Box box, DepthMap map, Intrinsics lens, @Nullable CameraPose pose) {
        int step = (int) Math.max(1, SPACING_METRES * lens.focalX() / chest.point.z());
        // The grid passes through the chest, and starts a little above the box, which may have cut the crown off.
        int before = (int) (chest.x - Math.max(0, box.left())) / step;
        int above = (int) (chest.y - Math.max(0, box.top() - 0.05 * box.height())) / step;
        int columns = before + 1 + (int) (Math.min(map.width(), box.right()) - chest.x) / step;
        int rows = above + 1 + (int) (Math.min(map.height(), box.bottom()) - chest.y) / step;
        if (before < 0 || above < 0 || columns <= before || rows <= above) {
            return Optional.empty();
        }
        DepthGrid grid = new DepthGrid(map, lens, chest.x - before * step, chest.y - above * step, columns, rows, step);
        List<Sample> samples = grid
                .surface(
                        above * columns + before,
                        cell -> isNear(grid.point(cell), chest.point, pose),
                        new boolean[grid.size()])
                .stream()
                .sorted()
                .map(cell -> new Sample(grid.x(cell), grid.y(cell), grid.point(cell)))
                .toList();
        return samples.size() < LEAST_SAMPLES ? Optional.empty() : Optional.of(new Body(samples));
    }

    private static boolean isNear(Vec3 point, Vec3 chest, @Nullable CameraPose pose) {
        if (pose == null) {
            return point.distanceTo(chest) < REACH_METRES;
        }
        return pose.heightOf(point) > ANKLE_METRES && pose.ground(point).distanceTo(pose.ground(chest)) < RADIUS_METRES;
    }

    /** The highest sample in the image, stray ones aside. */
    Sample crown() {
        return samples.get(Math.min(5, samples.size() - 1));
    }

    /** The middle of the upper body, which stays in view when the legs do not. */
    Vec3 position() {
        return meanNear(crown().point, UPPER_BODY_METRES);
    }

    /** The centre of the head. The visible half of a ball has its mean two thirds of the radius nearer than its centre. */
    Vec3 head() {
        Vec3 face = meanNear(crown().point, 2 * HEAD_RADIUS_METRES);
        return face.plus(face.unit().times(2 * HEAD_RADIUS_METRES / 3));
    }

    private Vec3 meanNear(Vec3 sample, double radius) {
        return Vec3.mean(samples.stream()
                .map(Sample::point)
                .filter(point -> point.distanceTo(sample) <= radius)
                .toList());
    }
}
