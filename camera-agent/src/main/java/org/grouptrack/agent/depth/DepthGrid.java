package org.grouptrack.agent.depth;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.grouptrack.agent.video.DepthMap;

/** Every so many pixels of a part of a depth map, as cells numbered row by row. */
record DepthGrid(DepthMap map, Intrinsics lens, int left, int top, int columns, int rows, int step) {
    int size() {
        return columns * rows;
    }

    int x(int cell) {
        return left + cell % columns * step;
    }

    int y(int cell) {
        return top + cell / columns * step;
    }

    double metres(int cell) {
        return map.metres(x(cell), y(cell));
    }

    Vec3 point(int cell) {
        return lens.point(x(cell), y(cell), metres(cell));
    }

    /** How far two readings of one surface may differ; the noise of a triangulating sensor grows with depth squared. */
    static double tolerance(double metres) {
        return 0.08 + 0.008 * metres * metres;
    }

    /** The admitted cells that a seed reaches without a jump in depth. They are marked as taken. */
    List<Integer> surface(int seed, IntPredicate admitted, boolean[] taken) {
        List<Integer> cells = new ArrayList<>(List.of(seed));
        taken[seed] = true;
        for (int next = 0; next < cells.size(); next++) {
            int cell = cells.get(next);
            double depth = metres(cell);
            int column = cell % columns;
            for (int neighbour : new int[] {
                column > 0 ? cell - 1 : -1, column < columns - 1 ? cell + 1 : -1, cell - columns, cell + columns
            }) {
                if (neighbour >= 0
                        && neighbour < taken.length
                        && !taken[neighbour]
                        && metres(neighbour) > 0
                        && Math.abs(metres(neighbour) - depth) < tolerance(depth)
                        && admitted.test(neighbour)) {
                    taken[neighbour] = true;
                    cells.add(neighbour);
                }
            }
        }
        return cells;
    }
}
