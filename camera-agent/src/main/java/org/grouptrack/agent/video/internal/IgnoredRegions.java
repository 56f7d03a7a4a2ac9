package org.grouptrack.agent.video.internal;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.util.List;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;

/** The parts of a camera's picture in which nobody is looked for, such as a poster, a screen or a road. */
public final class IgnoredRegions {
    public static final IgnoredRegions NONE = new IgnoredRegions(List.of(), ImageSize.UNKNOWN);

    /** A box is sampled on a square grid of this side. */
    private static final int SAMPLES = 8;

    private final List<Path2D> polygons;
    private final ImageSize drawnOn;

    /** @param drawnOn the size of the picture that the corners refer to; when unknown, that of whichever is asked about */
    public IgnoredRegions(List<List<Vec2>> polygons, ImageSize drawnOn) {
        this.polygons = polygons.stream().map(IgnoredRegions::outline).toList();
        this.drawnOn = drawnOn;
    }

    public static IgnoredRegions of(Camera camera) {
        return new IgnoredRegions(
                camera.ignore(), camera.calibration().map(Calibration::size).orElse(ImageSize.UNKNOWN));
    }

    /**
     * The polygon that a user means by some corners: two are the opposite corners of a rectangle.
     *
     * @throws IllegalArgumentException if they enclose nothing
     */
    public static List<Vec2> polygon(List<Vec2> corners) {
        if (corners.size() < 2) {
            throw new IllegalArgumentException("a region needs two opposite corners, or three or more in order");
        }
        Vec2 first = corners.get(0);
        Vec2 second = corners.get(1);
        List<Vec2> polygon = corners.size() > 2
                ? corners
                : List.of(first, new Vec2(second.x(), first.y()), second, new Vec2(first.x(), second.y()));
        if (new Area(outline(polygon)).isEmpty()) {
            throw new IllegalArgumentException("the region's corners lie on one line");
        }
        return polygon;
    }

    private static Path2D outline(List<Vec2> corners) {
        Path2D path = new Path2D.Double();
        path.moveTo(corners.get(0).x(), corners.get(0).y());
        corners.forEach(corner -> path.lineTo(corner.x(), corner.y()));
        path.closePath();
        return path;
    }

    public boolean isEmpty() {
        return polygons.isEmpty();
    }

    /** Whether a point of a picture of some size is in a region. */
    public boolean contains(double x, double y, ImageSize size) {
        boolean scaled = drawnOn.isKnown() && size.isKnown();
        double across = scaled ? x * drawnOn.width() / size.width() : x;
        double down = scaled ? y * drawnOn.height() / size.height() : y;
        for (Path2D polygon : polygons) {
            if (polygon.contains(across, down)) {
                return true;
            }
        }
        return false;
    }

    /** Whether more than half of what the picture shows of a box lies in the regions. */
    public boolean hides(Box box, ImageSize size) {
        int shown = 0;
        int inside = 0;
        for (int i = 0; i < SAMPLES * SAMPLES && !isEmpty(); i++) {
            int row = i / SAMPLES;
            double x = box.left() + (i % SAMPLES + 0.5) * box.width() / SAMPLES;
            double y = box.top() + (row + 0.5) * box.height() / SAMPLES;
            if (x >= 0 && y >= 0 && (!size.isKnown() || (x < size.width() && y < size.height()))) {
                shown++;
                inside += contains(x, y, size) ? 1 : 0;
            }
        }
        return 2 * inside > shown;
    }

    /** The detections that are not hidden. */
    public List<Detection> outside(List<Detection> detections, ImageSize size) {
        return detections.stream().filter(found -> !hides(found.box(), size)).toList();
    }
}
