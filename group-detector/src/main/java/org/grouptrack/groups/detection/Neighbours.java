package org.grouptrack.groups.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Each person's nearest others in the current window, found through a grid of square cells. Only these pairs are
 * measured, so the work per person is bounded however large the crowd.
 */
final class Neighbours {
    /** People further apart than this, on average over a window, are in one group only through others. */
    static final double REACH_METRES = 3.5;

    /** One ring of people around a person, and a few beyond it. */
    static final int MOST = 8;

    /** Five people to a square metre is a crush; any more in one cell are a tracker's fault. */
    private static final int MOST_PER_CELL = 64;

    record Neighbour(int person, double metres) {}

    private record Cell(int step, long column, long row) {
        static Cell of(Trail trail, int step) {
            return new Cell(step, (long) Math.floor(trail.x[step] / REACH_METRES), (long)
                    Math.floor(trail.y[step] / REACH_METRES));
        }
    }

    private Neighbours() {}

    /** For each person, those within reach, nearest first and not yet cut to {@link #MOST}. */
    static List<List<Neighbour>> of(List<Trail> trails) {
        Map<Cell, List<Integer>> cells = new HashMap<>();
        for (int person = 0; person < trails.size(); person++) {
            Trail trail = trails.get(person);
            for (int step = Math.max(trail.first, Trail.WINDOW_STEP); step <= trail.last; step++) {
                List<Integer> cell = cells.computeIfAbsent(Cell.of(trail, step), key -> new ArrayList<>());
                if (cell.size() < MOST_PER_CELL) {
                    cell.add(person);
                }
            }
        }
        int[] metBy = new int[trails.size()];
        Arrays.fill(metBy, -1);
        List<List<Neighbour>> all = new ArrayList<>();
        for (int person = 0; person < trails.size(); person++) {
            Trail trail = trails.get(person);
            List<Neighbour> near = new ArrayList<>();
            metBy[person] = person;
            for (int step = Math.max(trail.first, Trail.WINDOW_STEP); step <= trail.last; step++) {
                Cell own = Cell.of(trail, step);
                for (int around = 0; around < 9; around++) {
                    Cell cell = new Cell(step, own.column + around % 3 - 1, own.row + around / 3 - 1);
                    for (int other : cells.getOrDefault(cell, List.of())) {
                        if (metBy[other] != person) {
                            metBy[other] = person;
                            near.add(new Neighbour(other, trail.windowDistance(trails.get(other))));
                        }
                    }
                }
            }
            near.removeIf(neighbour -> !(neighbour.metres <= REACH_METRES));
            near.sort(Comparator.comparingDouble(Neighbour::metres).thenComparingInt(Neighbour::person));
            all.add(near);
        }
        return all;
    }
}
