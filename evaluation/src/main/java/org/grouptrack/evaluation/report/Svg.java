package org.grouptrack.evaluation.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Vec2;

/** A picture made of rectangles, lines and text, in pixels from the top left. */
final class Svg {
    static final String INK = "#222222";
    static final String GRID = "#dddddd";
    static final String BLUE = "#2166ac";
    static final String ORANGE = "#d6604d";

    /** Which part of a text lies at its position. */
    enum Anchor {
        START,
        MIDDLE,
        END
    }

    private final StringBuilder body = new StringBuilder();

    Svg(double width, double height, String title) {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%.0f' height='%.0f' font-family='sans-serif' font-size='12'>",
                width, height);
        add("<title>%s</title>", escaped(title));
        box(0, 0, width, height, "#ffffff", 1);
    }

    void box(double x, double y, double width, double height, String colour, double opacity) {
        add(
                "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s' fill-opacity='%.2f'/>",
                x, y, width, height, colour, opacity);
    }

    void line(List<Vec2> points, String colour) {
        String path = points.stream()
                .map(point -> format("%.1f,%.1f", point.x(), point.y()))
                .collect(Collectors.joining(" "));
        add("<polyline points='%s' fill='none' stroke='%s' stroke-width='1.5'/>", path, colour);
    }

    void text(double x, double y, Anchor anchor, String colour, String text) {
        add(
                "<text x='%.1f' y='%.1f' text-anchor='%s' fill='%s'>%s</text>",
                x, y, anchor.name().toLowerCase(Locale.ROOT), colour, escaped(text));
    }

    void heading(double x, double y, String text) {
        add("<text x='%.1f' y='%.1f' font-size='14' font-weight='bold' fill='%s'>%s</text>", x, y, INK, escaped(text));
    }

    /** Text that hangs down to the left from its position, for the columns of a table. */
    void slanted(double x, double y, String text) {
        add(
                "<text transform='translate(%.1f %.1f) rotate(-45)' text-anchor='end' fill='%s'>%s</text>",
                x, y, INK, escaped(text));
    }

    String document() {
        return body + "</svg>\n";
    }

    /** Room for a label, judged from its length, since no font is at hand to measure it. */
    static double widthOf(String text) {
        return 7.5 * text.length();
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("\\p{Cntrl}", " ");
    }

    private void add(String pattern, Object... values) {
        body.append(format(pattern, values)).append('\n');
    }
}
