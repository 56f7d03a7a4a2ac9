package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Vec2;

/**
 * The walkway graph. Each camera watches one junction in its own cell of an uneven grid, which keeps views disjoint.
 * Cameras are numbered along a snake through the grid and consecutive ones are always joined, so a zone is connected.
 * People come and go by doors, which lie in the blind ground at the corners and outer sides of cells.
 */
final class CampusPlan {
    /** The result of {@link #cameraAt} on blind ground. */
    static final int BLIND = -1;

    private static final List<String> PLACES = List.of(
            "gate", "library", "quad", "cafe", "chapel", "labs", "gym", "theatre", "garden", "museum", "bridge",
            "station", "dorms", "arcade", "pond", "studio");
    private static final double SIDE_WALKWAY_SHARE = 0.65;
    /** A shorter gap leaves no room for a walkway to bend out of sight. */
    private static final double BENDING_GAP_METRES = 12;

    /** One direction of a walkway: the junction it leads to, and the point halfway through the blind gap. */
    record Walkway(int to, Vec2 bend) {}

    /** The cells along one axis of the grid. */
    private static final class Axis {
        final double[] from;
        final double[] to;

        private Axis(double[] from, double[] to) {
            this.from = from;
            this.to = to;
        }

        static Axis random(int cells, double[] gaps, SplittableRandom random) {
            Axis axis = new Axis(new double[cells], new double[cells]);
            for (int i = 0; i < cells; i++) {
                axis.from[i] = i == 0 ? 0 : axis.to[i - 1] + gaps[i - 1];
                axis.to[i] = axis.from[i] + random.nextDouble(12, 28);
            }
            return axis;
        }

        int cellAt(double position) {
            int found = Arrays.binarySearch(from, position);
            return found >= 0 ? found : -found - 2;
        }

        /** The width of the blind strip before a cell; outside the grid there is always room. */
        double gapBefore(int cell) {
            return cell == 0 || cell == from.length ? 16 : from[cell] - to[cell - 1];
        }

        double stripBefore(int cell) {
            return cell == from.length ? to[cell - 1] + gapBefore(cell) / 2 : from[cell] - gapBefore(cell) / 2;
        }

        double at(int cell, double share) {
            return from[cell] + share * (to[cell] - from[cell]);
        }
    }

    private final int columnCount;
    private final Axis columns;
    private final Axis rows;
    private final List<CameraView> views = new ArrayList<>();
    private final List<Vec2> junctions = new ArrayList<>();
    private final List<List<Vec2>> doors = new ArrayList<>();
    private final List<List<Walkway>> walkways = new ArrayList<>();

    CampusPlan(CampusSettings settings, SplittableRandom random) {
        int count = settings.cameras();
        columnCount = (int) Math.ceil(Math.sqrt(count));
        int rowCount = (count + columnCount - 1) / columnCount;
        double[] gaps = gaps(columnCount + rowCount - 2, settings, random);
        columns = Axis.random(columnCount, gaps, random);
        rows = Axis.random(rowCount, Arrays.copyOfRange(gaps, columnCount - 1, gaps.length), random);
        for (int camera = 0; camera < count; camera++) {
            place(camera, "zone-" + (camera / settings.camerasPerZone() + 1), random);
        }
        for (int camera = 1; camera < count; camera++) {
            join(camera - 1, camera, random);
            int below = row(camera) == 0 ? camera - 1 : cameraIn(column(camera), row(camera) - 1);
            if (below != camera - 1 && random.nextDouble() < SIDE_WALKWAY_SHARE) {
                join(below, camera, random);
            }
        }
    }

    List<CameraView> views() {
        return views;
    }

    Vec2 junction(int camera) {
        return junctions.get(camera);
    }

    List<Vec2> doors(int camera) {
        return doors.get(camera);
    }

    List<Walkway> walkways(int camera) {
        return walkways.get(camera);
    }

    int cameraAt(Vec2 point) {
        int column = columns.cellAt(point.x());
        int row = rows.cellAt(point.y());
        if (column < 0 || row < 0) {
            return BLIND;
        }
        int camera = cameraIn(column, row);
        return camera < views.size() && views.get(camera).contains(point) ? camera : BLIND;
    }

    /** One gap from each equal part of the range of square roots, so that a small campus has short and long ones. */
    private static double[] gaps(int count, CampusSettings settings, SplittableRandom random) {
        double low = Math.sqrt(settings.minGapMetres());
        double high = Math.sqrt(settings.maxGapMetres());
        double[] gaps = new double[count];
        for (int i = 0; i < count; i++) {
            double root = low + (high - low) * (i + random.nextDouble()) / count;
            int slot = random.nextInt(i + 1);
            gaps[i] = gaps[slot];
            gaps[slot] = root * root;
        }
        return gaps;
    }

    private void place(int camera, String zone, SplittableRandom random) {
        int column = column(camera);
        int row = row(camera);
        // A camera sees less ground near itself than far away: one side of the view is drawn in.
        double near = random.nextDouble(0.02, 0.18);
        boolean facesNorth = random.nextBoolean();
        double south = facesNorth ? near : 0;
        double north = facesNorth ? 0 : near;
        String name =
                PLACES.get(camera % PLACES.size()) + (camera < PLACES.size() ? "" : "-" + (camera / PLACES.size() + 1));
        views.add(new CameraView(
                name,
                zone,
                List.of(
                        inCell(camera, south, 0),
                        inCell(camera, 1 - south, 0),
                        inCell(camera, 1 - north, 1),
                        inCell(camera, north, 1))));
        Vec2 junction = inCell(camera, random.nextDouble(0.35, 0.65), random.nextDouble(0.35, 0.65));
        junctions.add(junction);
        walkways.add(new ArrayList<>());
        List<Vec2> own = new ArrayList<>();
        int corner = random.nextInt(4);
        own.add(new Vec2(columns.stripBefore(column + corner % 2), rows.stripBefore(row + corner / 2)));
        if (column == 0 || column == columnCount - 1) {
            own.add(new Vec2(columns.stripBefore(column == 0 ? 0 : columnCount), junction.y()));
        }
        if (row == 0 || row == rows.from.length - 1) {
            own.add(new Vec2(junction.x(), rows.stripBefore(row == 0 ? 0 : row + 1)));
        }
        if (own.size() == 1) {
            own.add(new Vec2(columns.stripBefore(column + 1 - corner % 2), rows.stripBefore(row + 1 - corner / 2)));
        }
        doors.add(own);
    }

    private void join(int first, int second, SplittableRandom random) {
        if (!views.get(first).zone().equals(views.get(second).zone())) {
            return;
        }
        boolean eastward = row(first) == row(second);
        Axis along = eastward ? columns : rows;
        int cell = eastward ? Math.max(column(first), column(second)) : row(second);
        double gap = along.gapBefore(cell);
        double sway = gap < BENDING_GAP_METRES ? 0 : Math.min(gap, 50) * random.nextDouble(-0.35, 0.35);
        Vec2 middle = junction(first).plus(junction(second)).times(0.5);
        Vec2 bend = eastward
                ? new Vec2(along.stripBefore(cell), middle.y() + sway)
                : new Vec2(middle.x() + sway, along.stripBefore(cell));
        walkways.get(first).add(new Walkway(second, bend));
        walkways.get(second).add(new Walkway(first, bend));
    }

    private Vec2 inCell(int camera, double across, double up) {
        return new Vec2(columns.at(column(camera), across), rows.at(row(camera), up));
    }

    private int row(int camera) {
        return camera / columnCount;
    }

    private int column(int camera) {
        return row(camera) % 2 == 0 ? camera % columnCount : columnCount - 1 - camera % columnCount;
    }

    private int cameraIn(int column, int row) {
        return row * columnCount + (row % 2 == 0 ? column : columnCount - 1 - column);
    }
}
