package org.grouptrack.agent.render;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.calibration.internal.GridLines;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;

/** The ground's grid over a frame. If the calibration is right, it lies flat on the floor and its cells are square there. */
public final class GroundGrid {
    /** Lines are drawn in pieces, since a lens bends them. */
    private static final int PIECES = 200;

    private static final Color LINE = new Color(0, 255, 255, 150);

    private GroundGrid() {}

    /** Draws the grid round the marked points, then each point, joined to where the calibration expects it. */
    public static BufferedImage draw(Picture frame, GroundPlane ground, List<PointPair> pairs) {
        GridLines grid = GridLines.around(pairs.stream().map(PointPair::ground).toList(), ground, frame.size(), PIECES);
        BufferedImage image = frame.toImage();
        try (Pen pen = new Pen(image)) {
            grid.lines().forEach(line -> pen.line(path(line), LINE, 1));
            for (int i = 0; i < pairs.size(); i++) {
                mark(pen, ground, pairs.get(i), i + 1);
            }
            pen.label(String.format(Locale.ROOT, "%.0f m squares", grid.cellMetres()), 0, 0, Color.CYAN);
        }
        return image;
    }

    private static Path2D path(List<Vec2> pixels) {
        Path2D path = new Path2D.Double();
        path.moveTo(pixels.get(0).x(), pixels.get(0).y());
        pixels.stream().skip(1).forEach(pixel -> path.lineTo(pixel.x(), pixel.y()));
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
