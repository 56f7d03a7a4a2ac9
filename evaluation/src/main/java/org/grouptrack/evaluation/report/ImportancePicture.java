package org.grouptrack.evaluation.report;

import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiFunction;
import org.grouptrack.evaluation.report.Svg.Anchor;

/** One camera-by-camera table per cue, of alpha - beta: figure 7 of Solera et al. (2017). All share a colour scale. */
final class ImportancePicture {
    private static final int PANELS_PER_ROW = 3;
    private static final double CELL_WIDTH = 44;
    private static final double CELL_HEIGHT = 24;

    private ImportancePicture() {}

    /** Draws the importance of each cue, by name, that {@code importance} gives for two cameras. */
    static String of(List<String> cameras, BiFunction<String, String, Map<String, Double>> importance) {
        SortedSet<String> cues = new TreeSet<>();
        double largest = Double.MIN_NORMAL;
        for (String row : cameras) {
            for (String column : cameras) {
                for (Map.Entry<String, Double> cue :
                        importance.apply(row, column).entrySet()) {
                    cues.add(cue.getKey());
                    largest = Math.max(largest, Math.abs(cue.getValue()));
                }
            }
        }
        double margin = 16 + cameras.stream().mapToDouble(Svg::widthOf).max().orElse(0);
        double width = margin + Math.max(100, CELL_WIDTH * cameras.size()) + 20;
        double height = 44 + CELL_HEIGHT * cameras.size() + 0.75 * margin;
        int rows = (cues.size() + PANELS_PER_ROW - 1) / PANELS_PER_ROW;
        Svg svg = new Svg(width * PANELS_PER_ROW, height * rows, "Cue importance by camera pair");
        int panel = 0;
        for (String cue : cues) {
            int panelRow = panel / PANELS_PER_ROW;
            double left = margin + width * (panel++ % PANELS_PER_ROW);
            double top = 32 + height * panelRow;
            svg.heading(left, top - 10, cue);
            for (int i = 0; i < cameras.size(); i++) {
                svg.text(left - 6, top + CELL_HEIGHT * i + 16, Anchor.END, Svg.INK, cameras.get(i));
                svg.slanted(left + CELL_WIDTH * (i + 0.6), top + CELL_HEIGHT * cameras.size() + 10, cameras.get(i));
                for (int j = 0; j < cameras.size(); j++) {
                    double value =
                            importance.apply(cameras.get(i), cameras.get(j)).getOrDefault(cue, Double.NaN);
                    cell(svg, left + CELL_WIDTH * j, top + CELL_HEIGHT * i, value, largest);
                }
            }
        }
        return svg.document();
    }

    private static void cell(Svg svg, double x, double y, double value, double largest) {
        if (Double.isNaN(value)) {
            svg.box(x, y, CELL_WIDTH - 1, CELL_HEIGHT - 1, Svg.GRID, 0.5);
            return;
        }
        double strength = Math.abs(value) / largest;
        svg.box(x, y, CELL_WIDTH - 1, CELL_HEIGHT - 1, value >= 0 ? Svg.BLUE : Svg.ORANGE, 0.04 + 0.96 * strength);
        svg.text(
                x + CELL_WIDTH / 2,
                y + 16,
                Anchor.MIDDLE,
                strength > 0.65 ? "#ffffff" : Svg.INK,
                Svg.format(largest < 1 ? "%.2f" : "%.1f", value));
    }
}
