package org.grouptrack.agent.depth;

import boofcv.alg.filter.binary.BinaryImageOps;
import boofcv.struct.image.GrayU8;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;

/**
 * People as surfaces that are nearer than the empty room, which is the farthest depth seen in each cell. Sizes are in
 * metres, so a person is recognised at any distance and when half out of view; a surface wider than one person is cut
 * into as many as fit. Cost: linear in about 20,000 cells.
 */
final class DepthDetector implements PersonDetector {
    private static final int WANTED_COLUMNS = 160;

    /** A head and shoulders. */
    private static final double LEAST_SQUARE_METRES = 0.1;

    /** Half of an upper body leaves no doubt. */
    private static final double FULL_SQUARE_METRES = 0.18;

    private static final double LEAST_HEIGHT_METRES = 0.35;
    private static final double PERSON_WIDTH_METRES = 0.5;

    /** Whatever stays this long at one depth is furniture. */
    private static final double FURNITURE_SECONDS = 120;

    /** Dark and shiny things give a depth only now and then; one that comes back so often is the background's. */
    private static final int FLICKERS = 4;

    /** After so many frames without a reading, whatever was there has gone and the room is out of range. */
    private static final int VANISHED_FRAMES = 60;

    /** Beyond this, a surface that appears out of nothing is more likely a wall at the edge of the range. */
    private static final double STEADY_METRES = 5;

    private final Intrinsics lens;
    private double[] background = new double[0];
    private double[] candidate = new double[0];
    private double[] candidateSince = new double[0];
    private int[] candidateCount = new int[0];
    private int[] missedFrames = new int[0];

    DepthDetector(Intrinsics lens) {
        this.lens = lens;
    }

    @Override
    public List<Detection> detect(VideoFrame frame, Foreground foreground) {
        DepthMap map = frame.depth();
        int step = map == null ? 1 : Math.max(1, map.width() / WANTED_COLUMNS);
        if (map == null || Math.min(map.width(), map.height()) < 3 * step) {
            return List.of();
        }
        DepthGrid grid = new DepthGrid(map, lens, step / 2, step / 2, map.width() / step, map.height() / step, step);
        GrayU8 nearer = subtract(grid, frame.seconds());
        // Opening removes the flicker along the edges of furniture.
        GrayU8 mask = BinaryImageOps.dilate8(BinaryImageOps.erode8(nearer, 1, null), 1, null);
        boolean[] taken = new boolean[grid.size()];
        List<Detection> people = new ArrayList<>();
        for (int cell = 0; cell < taken.length; cell++) {
            if (mask.data[cell] != 0 && !taken[cell]) {
                for (List<Integer> part : split(grid, grid.surface(cell, other -> nearer.data[other] != 0, taken))) {
                    addIfPerson(grid, part, people);
                }
            }
        }
        return people;
    }

    private GrayU8 subtract(DepthGrid grid, double seconds) {
        boolean first = background.length != grid.size();
        if (first) {
            background = new double[grid.size()];
            candidate = new double[grid.size()];
            candidateSince = new double[grid.size()];
            candidateCount = new int[grid.size()];
            missedFrames = new int[grid.size()];
        }
        GrayU8 nearer = new GrayU8(grid.columns(), grid.rows());
        for (int cell = 0; cell < background.length; cell++) {
            double depth = grid.metres(cell);
            if (depth == 0) {
                if (++missedFrames[cell] == VANISHED_FRAMES) {
                    background[cell] = 0;
                    candidate[cell] = 0;
                }
                continue;
            }
            double tolerance = DepthGrid.tolerance(depth);
            if (Math.abs(depth - candidate[cell]) > tolerance) {
                candidate[cell] = depth;
                candidateSince[cell] = seconds;
                candidateCount[cell] = 0;
            } else if (missedFrames[cell] > 0) {
                candidateCount[cell]++;
            }
            missedFrames[cell] = 0;
            boolean known = background[cell] > 0;
            boolean settled =
                    seconds - candidateSince[cell] > FURNITURE_SECONDS || (!known && candidateCount[cell] >= FLICKERS);
            if (first || settled || (known && depth > background[cell] + tolerance)) {
                background[cell] = depth;
            } else if (!known || depth < background[cell] - 2 * tolerance) {
                nearer.data[cell] = 1;
            }
        }
        return nearer;
    }

    /** Cuts a surface into upright strips of a person's width; outstretched arms are left out of the measure. */
    private static List<List<Integer>> split(DepthGrid grid, List<Integer> surface) {
        double[] across = surface.stream()
                .mapToDouble(cell -> grid.point(cell).x())
                .sorted()
                .toArray();
        double left = across[(int) (0.03 * across.length)];
        double width = across[(int) (0.97 * across.length)] - left;
        long count = Math.max(1, Math.round(width / PERSON_WIDTH_METRES));
        Map<Long, List<Integer>> strips = surface.stream()
                .collect(Collectors.groupingBy(
                        cell -> Math.max(0, Math.min(count - 1, (long)
                                ((grid.point(cell).x() - left) / width * count))),
                        TreeMap::new,
                        Collectors.toList()));
        return List.copyOf(strips.values());
    }

    private void addIfPerson(DepthGrid grid, List<Integer> cells, List<Detection> people) {
        double area = cells.stream()
                .filter(cell -> background[cell] > 0 || grid.metres(cell) < STEADY_METRES)
                .mapToDouble(cell -> Math.pow(grid.metres(cell) * grid.step() / lens.focalX(), 2))
                .sum();
        DoubleSummaryStatistics heights =
                cells.stream().mapToDouble(cell -> grid.point(cell).y()).summaryStatistics();
        if (area < LEAST_SQUARE_METRES || heights.getMax() - heights.getMin() < LEAST_HEIGHT_METRES) {
            return;
        }
        IntSummaryStatistics xs = cells.stream().mapToInt(grid::x).summaryStatistics();
        IntSummaryStatistics ys = cells.stream().mapToInt(grid::y).summaryStatistics();
        Box box = new Box(
                xs.getMin() - grid.left(),
                ys.getMin() - grid.top(),
                xs.getMax() - xs.getMin() + grid.step(),
                ys.getMax() - ys.getMin() + grid.step());
        people.add(Detection.of(box, 0.95 * Math.min(1, area / FULL_SQUARE_METRES)));
    }
}
