package org.grouptrack.evaluation.report;

import java.util.List;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.evaluation.report.Svg.Anchor;
import org.grouptrack.linker.transit.TransitTimes;
import org.grouptrack.linker.transit.TransitTimes.Sample;

/** One row per pair of cameras that adjoin, with a mark at the duration of each remembered walk between them. */
final class TransitPicture {
    private static final double WIDTH = 600;
    private static final double ROW_HEIGHT = 24;
    private static final double TOP = 12;

    private record Row(String label, List<Sample> samples) {}

    private TransitPicture() {}

    static String of(List<String> cameras, TransitTimes times) {
        List<Row> rows = cameras.stream()
                .flatMap(from -> times.camerasBefore(from).stream()
                        .filter(to -> from.compareTo(to) < 0 || !cameras.contains(to))
                        .sorted()
                        .map(to -> new Row(from + " and " + to, times.samples(from, to))))
                .toList();
        double left = 16
                + rows.stream()
                        .mapToDouble(row -> Svg.widthOf(row.label()))
                        .max()
                        .orElse(0);
        double bottom = TOP + ROW_HEIGHT * rows.size();
        int tick = times.longestSeconds() > 40 ? 10 * (int) Math.ceil(times.longestSeconds() / 120) : 2;
        int ticks = 1 + (int) (times.longestSeconds() / tick);
        Svg svg = new Svg(left + WIDTH + 25, bottom + 48, "Transit times between cameras");
        for (int i = 0; i <= ticks; i++) {
            double x = left + WIDTH * i / ticks;
            svg.line(List.of(new Vec2(x, TOP), new Vec2(x, bottom)), Svg.GRID);
            svg.text(x, bottom + 16, Anchor.MIDDLE, Svg.INK, Integer.toString(i * tick));
        }
        svg.text(left + WIDTH / 2, bottom + 36, Anchor.MIDDLE, Svg.INK, "seconds out of sight");
        for (int i = 0; i < rows.size(); i++) {
            double y = TOP + ROW_HEIGHT * i;
            svg.text(left - 8, y + 16, Anchor.END, Svg.INK, rows.get(i).label());
            for (Sample sample : rows.get(i).samples()) {
                svg.box(
                        left + WIDTH * Math.max(0, sample.seconds()) / (tick * ticks) - 1.5,
                        y + 4,
                        3,
                        16,
                        Svg.BLUE,
                        0.55);
            }
        }
        return svg.document();
    }
}
