package org.grouptrack.agent.render;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** Draws on an image with lines and letters that suit its size. */
final class Pen implements AutoCloseable {
    /** Minimal servers have no fonts, and Java then fails on the first letter; shapes are still worth drawing. */
    private static final boolean HAS_FONTS = hasFonts();

    private final Graphics2D graphics;
    private final float unit;

    Pen(BufferedImage image) {
        graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        unit = Math.max(1, image.getHeight() / 576f);
    }

    /** A bright colour for a number; neighbouring numbers get distant hues, by the golden ratio. */
    static Color colourOf(long number) {
        return Color.getHSBColor((float) (number * 0.618033988749895 % 1), 0.75f, 1);
    }

    static Color translucent(Color colour, int alpha) {
        return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
    }

    void line(Shape shape, Color colour, float weight) {
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke(weight * unit, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    void dashes(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.setStroke(new BasicStroke(
                1.5f * unit, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {4 * unit, 4 * unit}, 0));
        graphics.draw(shape);
    }

    void fill(Shape shape, Color colour) {
        graphics.setColor(colour);
        graphics.fill(shape);
    }

    /** Black text on a coloured tag whose lower left corner is given. */
    void label(String text, double left, double bottom, Color colour) {
        if (!HAS_FONTS) {
            return;
        }
        graphics.setFont(new Font(Font.SANS_SERIF, Font.BOLD, Math.round(11 * unit)));
        double base = Math.max(bottom, 13 * unit);
        double width = graphics.getFontMetrics().stringWidth(text) + 4 * unit;
        fill(new Rectangle2D.Double(left, base - 13 * unit, width, 13 * unit), colour);
        graphics.setColor(Color.BLACK);
        graphics.drawString(text, (float) left + 2 * unit, (float) base - 2.5f * unit);
    }

    /** The height of a label. */
    double labelHeight() {
        return 13 * unit;
    }

    private static boolean hasFonts() {
        Graphics2D probe = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
        try {
            return probe.getFontMetrics().stringWidth("0") > 0;
        } catch (RuntimeException | LinkageError | InternalError e) {
            return false;
        } finally {
            probe.dispose();
        }
    }

    @Override
    public void close() {
        graphics.dispose();
    }
}
