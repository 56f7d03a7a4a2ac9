package org.grouptrack.evaluation.report;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.learning.Training.Epoch;
import org.grouptrack.evaluation.report.Svg.Anchor;

/** One panel per trained set of weights: the primal and the dual objective, which meet at the optimum. */
final class ConvergencePicture {
    private static final double PANEL_WIDTH = 400;
    private static final double LEFT = 65;
    private static final double TOP = 55;
    private static final double WIDTH = 310;
    private static final double HEIGHT = 180;
    private static final int GRID_LINES = 4;

    private ConvergencePicture() {}

    static String of(Map<String, List<Epoch>> histories) {
        Svg svg = new Svg(PANEL_WIDTH * histories.size(), TOP + HEIGHT + 50, "Convergence of training");
        double x = LEFT;
        for (Map.Entry<String, List<Epoch>> history : histories.entrySet()) {
            svg.heading(x, 22, history.getKey());
            panel(svg, x, history.getValue());
            x += PANEL_WIDTH;
        }
        return svg.document();
    }

    private static void panel(Svg svg, double left, List<Epoch> epochs) {
        Epoch last = epochs.get(epochs.size() - 1);
        double step = roundedUp(epochs.stream().mapToDouble(Epoch::primal).max().orElseThrow() / GRID_LINES);
        for (int i = 0; i <= GRID_LINES; i++) {
            double y = TOP + HEIGHT - HEIGHT * i / GRID_LINES;
            svg.line(List.of(new Vec2(left, y), new Vec2(left + WIDTH, y)), Svg.GRID);
            svg.text(
                    left - 6,
                    y + 4,
                    Anchor.END,
                    Svg.INK,
                    new BigDecimal(Svg.format("%.3g", step * i))
                            .stripTrailingZeros()
                            .toPlainString());
        }
        for (int i = 0; i < epochs.size(); i += 1 + epochs.size() / 11) {
            svg.text(
                    left + across(i, epochs.size()),
                    TOP + HEIGHT + 17,
                    Anchor.MIDDLE,
                    Svg.INK,
                    Integer.toString(i + 1));
        }
        svg.text(left + WIDTH / 2, TOP + HEIGHT + 37, Anchor.MIDDLE, Svg.INK, "pass over the examples");
        curve(svg, left, epochs, epoch -> epoch.primal() / (step * GRID_LINES), Svg.ORANGE);
        curve(svg, left, epochs, epoch -> Math.max(0, epoch.dual()) / (step * GRID_LINES), Svg.BLUE);
        svg.text(left, 42, Anchor.START, Svg.ORANGE, "primal");
        svg.text(left + 50, 42, Anchor.START, Svg.BLUE, "dual");
        double gap = last.primal() > 0 ? Math.max(0, last.gap()) / last.primal() : 0;
        svg.text(left + WIDTH, 42, Anchor.END, Svg.INK, Svg.format("last duality gap %.1f%%", 100 * gap));
    }

    private static void curve(Svg svg, double left, List<Epoch> epochs, ToDoubleFunction<Epoch> share, String colour) {
        List<Vec2> points = new ArrayList<>();
        for (Epoch epoch : epochs) {
            Vec2 point = new Vec2(
                    left + across(points.size(), epochs.size()), TOP + HEIGHT * (1 - share.applyAsDouble(epoch)));
            svg.box(point.x() - 2, point.y() - 2, 4, 4, colour, 1);
            points.add(point);
        }
        svg.line(points, colour);
    }

    private static double across(int index, int count) {
        return WIDTH * (index + 0.5) / count;
    }

    /** The next of 1, 2, 3, ... 10 times a power of ten. */
    private static double roundedUp(double value) {
        if (!(value > 0)) {
            return 1;
        }
        double unit = Math.pow(10, Math.floor(Math.log10(value)));
        return unit * Math.ceil(value / unit);
    }
}
