package org.grouptrack.agent.render;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;

/** The ground's grid over a frame. If the calibration is right, it lies flat on the floor and its cells are square there. */
public final class GroundGrid {
    /** More lines than this run together near the horizon. */
    private static final int MOST_LINES = 60;

    /** Lines are drawn in pieces, since a lens bends them. */
    private static final int PIECES = 200;

    private static final Color LINE = new Color(0, 255, 255, 150);

    private GroundGrid() {}

    /** Draws the grid round the marked points, then each point, joined to where the calibration expects it. */
    public static BufferedImage draw(Picture frame, GroundPlane ground, List<PointPair> pairs) {
        Rectangle2D marked = new Rectangle2D.Double(
                pairs.get(0).ground().x(), pairs.get(0).ground().y(), 0, 0);
        pairs.forEach(pair -> marked.add(pair.ground().x(), pair.ground().y()));
        double reach = Math.max(marked.getWidth(), marked.getHeight());
        double cell = 1;
        for (int step = 0; 2 * reach / cell > MOST_LINES; step++) {
            cell *= step % 3 == 1 ? 2.5 : 2;
        }
        Vec2 centre =
                new Vec2(cell * Math.rint(marked.getCenterX() / cell), cell * Math.rint(marked.getCenterY() / cell));
        int lines = (int) Math.ceil(reach / cell);
        double half = lines * cell;
        BufferedImage image = frame.toImage();
        try (Pen pen = new Pen(image)) {
            for (int i = -lines; i <= lines; i++) {
                pen.line(
                        project(ground, centre.plus(new Vec2(i * cell, -half)), new Vec2(0, 2 * half), frame), LINE, 1);
                pen.line(
                        project(ground, centre.plus(new Vec2(-half, i * cell)), new Vec2(2 * half, 0), frame), LINE, 1);
            }
            for (int i = 0; i < pairs.size(); i++) {
                mark(pen, ground, pairs.get(i), i + 1);
            }
            pen.label(String.format(Locale.ROOT, "%.0f m squares", cell), 0, 0, Color.CYAN);
        }
        return image;
    }

    private static Path2D project(GroundPlane ground, Vec2 from, Vec2 along, Picture frame) {
        Path2D path = new Path2D.Double();
        boolean down = false;
        for (int piece = 0; piece <= PIECES; piece++) {
            Optional<Vec2> pixel = ground.toImage(from.plus(along.times(piece / (double) PIECES)))
                    .filter(point -> point.length() < 4.0 * (frame.width() + frame.height()));
            if (pixel.isPresent() && down) {
                path.lineTo(pixel.get().x(), pixel.get().y());
            } else {
                pixel.ifPresent(point -> path.moveTo(point.x(), point.y()));
            }
            down = pixel.isPresent();
        }
        return path;
    }

    private static void mark(Pen pen, GroundPlane ground, PointPair pair, int number) {
        Vec2 at = pair.pixel();
        double radius = pen.labelHeight() / 4;
        ground.toImage(pair.ground())
                .ifPresent(expected ->
                        pen.line(new Line2D.Double(at.x(), at.y(), expected.x(), expected.y()), Color.RED, 2));
        pen.line(new Ellipse2D.Double(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius), Color.YELLOW, 1.5f);
        pen.label(Integer.toString(number), at.x() + radius, at.y() - radius, Color.YELLOW);
    }
}
