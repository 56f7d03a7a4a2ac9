package org.grouptrack.linker.handover;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.cue.Stay;
import org.jspecify.annotations.Nullable;

/**
 * Finds the exits that an entry could continue, at a cost that follows the traffic nearby and not the size of the
 * site. An entry looks in its own camera and in those known to adjoin it. On a shared ground plane it also looks at
 * whatever left within a radius; without one, a camera with no known neighbours looks everywhere,
 * provided that few cameras have exits.
 */
public final class ExitIndex {
    private static final int MAX_UNRELATED_CAMERAS = 32;

    /** Of the exits that can be compared by position, only this many, the best placed, are worth the cues' time. */
    private static final int MAX_PLACED = 20;

    /** How fast, in metres per second, a walker strays from a straight line; it ranks long gaps against short. */
    private static final double STRAY = 0.3;

    private final Reach reach;
    private final double radiusMetres;
    private final Map<String, CameraExits> byCamera = new HashMap<>();
    private final Map<Cell, List<CameraExits>> byCell = new HashMap<>();
    private final Map<Place, List<CameraExits>> around = new HashMap<>();
    private final List<Stay> exits;

    private record Place(String camera, Cell cell) {}

    private record Cell(long column, long row) {
        static Cell of(Vec2 point, double metres) {
            return new Cell((int) Math.floor(point.x() / metres), (int) Math.floor(point.y() / metres));
        }
    }

    /** Indexes stays by their exits. Ties between equally placed ones go to the earlier in the list. */
    public ExitIndex(List<Stay> exits, Reach reach) {
        this(exits, reach, LinkingSettings.DEFAULT.maxDistanceMetres());
    }

    /** The same with another radius than the default. */
    public ExitIndex(List<Stay> exits, Reach reach, double radiusMetres) {
        this.radiusMetres = radiusMetres;
        this.exits = exits;
        this.reach = reach;
        for (int i = 0; i < exits.size(); i++) {
            Stay exit = exits.get(i);
            CameraExits camera = byCamera.computeIfAbsent(exit.camera(), CameraExits::new);
            camera.add(i, exit);
        }
        if (reach.acrossCameras() && reach.ground() == GroundMode.SHARED) {
            for (CameraExits camera : byCamera.values()) {
                for (Cell cell : camera.cells(radiusMetres)) {
                    byCell.computeIfAbsent(cell, unseen -> new ArrayList<>()).add(camera);
                }
            }
        }
    }

    /** The indices of the exits that an entry could continue, in rising order. */
    public int[] before(Stay entry) {
        Set<String> adjoining = reach.acrossCameras() ? reach.transits().camerasBefore(entry.camera()) : Set.of();
        BestPlaced best = new BestPlaced();
        int[] found = new int[MAX_PLACED];
        int count = 0;
        for (CameraExits camera : camerasAround(entry, adjoining)) {
            boolean own = camera.id.equals(entry.camera());
            boolean unplaced = !own && reach.ground() != GroundMode.SHARED;
            if (!own && !unplaced && !camera.within(radiusMetres, entry.entry()) && !adjoining.contains(camera.id)) {
                continue;
            }
            int from = camera.firstEndingFrom(entry.start() - reach.maxGapSeconds());
            int to = camera.firstEndingFrom(Math.nextUp(entry.start() + (own ? 0 : Reach.OVERLAP_SECONDS)));
            if (unplaced) {
                found = Arrays.copyOf(found, count + to - from + MAX_PLACED);
                System.arraycopy(camera.order, from, found, count, to - from);
                count += to - from;
            } else {
                camera.rank(from, to, entry, best);
            }
        }
        System.arraycopy(best.indices, 0, found, count, best.count);
        int allowed = 0;
        for (int i = 0; i < count + best.count; i++) {
            if (reach.allows(exits.get(found[i]), entry)) {
                found[allowed++] = found[i];
            }
        }
        Arrays.sort(found, 0, allowed);
        return Arrays.copyOf(found, allowed);
    }

    private Collection<CameraExits> camerasAround(Stay entry, Set<String> adjoining) {
        if (byCamera.size() == 1 && byCamera.containsKey(entry.camera())) {
            return byCamera.values();
        }
        if (reach.acrossCameras()
                && reach.ground() != GroundMode.SHARED
                && adjoining.isEmpty()
                && byCamera.size() <= MAX_UNRELATED_CAMERAS) {
            return byCamera.values();
        }
        return around.computeIfAbsent(
                new Place(entry.camera(), Cell.of(entry.entry(), radiusMetres)),
                place -> camerasAround(place, adjoining));
    }

    private List<CameraExits> camerasAround(Place place, Set<String> adjoining) {
        // The entry's own camera comes first, so that good exits are ranked early and poor ones rejected at once.
        List<CameraExits> cameras = new ArrayList<>();
        listFor(place, byCamera.get(place.camera()), cameras);
        adjoining.forEach(id -> listFor(place, byCamera.get(id), cameras));
        Cell centre = place.cell();
        for (long column = centre.column() - 1; column <= centre.column() + 1; column++) {
            for (long row = centre.row() - 1; row <= centre.row() + 1; row++) {
                for (CameraExits camera : byCell.getOrDefault(new Cell(column, row), List.of())) {
                    listFor(place, camera, cameras);
                }
            }
        }
        return cameras;
    }

    private static void listFor(Place place, @Nullable CameraExits camera, List<CameraExits> cameras) {
        if (camera != null && !place.equals(camera.listedFor)) {
            camera.listedFor = place;
            cameras.add(camera);
        }
    }

    /** One camera's exits in order of time, packed so that a scan touches no other memory. */
    private static final class CameraExits {
        private static final int STRIDE = 4;
        private static final int ROOM = 32;

        final String id;

        /** The last place among whose cameras it was listed, so that it is listed once. */
        @Nullable
        Place listedFor;

        private int count;
        int[] order = new int[ROOM];
        private double[] ends = new double[ROOM];
        private double[] motion = new double[STRIDE * ROOM];
        private double left = Double.POSITIVE_INFINITY;
        private double right = Double.NEGATIVE_INFINITY;
        private double bottom = Double.POSITIVE_INFINITY;
        private double top = Double.NEGATIVE_INFINITY;

        CameraExits(String id) {
            this.id = id;
        }

        /** Inserts an exit in its place. Stays come roughly in order of time, so few others have to move. */
        void add(int index, Stay stay) {
            if (count == order.length) {
                order = Arrays.copyOf(order, 2 * count);
                ends = Arrays.copyOf(ends, 2 * count);
                motion = Arrays.copyOf(motion, 2 * STRIDE * count);
            }
            int at = count;
            while (at > 0 && ends[at - 1] > stay.end()) {
                at--;
            }
            System.arraycopy(order, at, order, at + 1, count - at);
            System.arraycopy(ends, at, ends, at + 1, count - at);
            System.arraycopy(motion, STRIDE * at, motion, STRIDE * (at + 1), STRIDE * (count - at));
            count++;
            Vec2 exit = stay.exit();
            order[at] = index;
            ends[at] = stay.end();
            motion[STRIDE * at] = exit.x();
            motion[STRIDE * at + 1] = exit.y();
            motion[STRIDE * at + 2] = stay.exitVelocity().x();
            motion[STRIDE * at + 3] = stay.exitVelocity().y();
            left = Math.min(left, exit.x());
            right = Math.max(right, exit.x());
            bottom = Math.min(bottom, exit.y());
            top = Math.max(top, exit.y());
        }

        /** The cells that hold its exits. */
        Set<Cell> cells(double metres) {
            Cell corner = Cell.of(new Vec2(left, bottom), metres);
            if (corner.equals(Cell.of(new Vec2(right, top), metres))) {
                return Set.of(corner);
            }
            Set<Cell> cells = new HashSet<>();
            for (int i = 0; i < count; i++) {
                cells.add(Cell.of(new Vec2(motion[STRIDE * i], motion[STRIDE * i + 1]), metres));
            }
            return cells;
        }

        boolean within(double metres, Vec2 point) {
            double dx = Math.max(0, Math.max(left - point.x(), point.x() - right));
            double dy = Math.max(0, Math.max(bottom - point.y(), point.y() - top));
            return dx * dx + dy * dy <= metres * metres;
        }

        int firstEndingFrom(double time) {
            int low = 0;
            for (int high = count; low < high; ) {
                int middle = (low + high) >>> 1;
                if (ends[middle] < time) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }

        /** Ranks exits by the squared error of walking on at the mean of both velocities, against the gap. */
        void rank(int from, int to, Stay entry, BestPlaced best) {
            double start = entry.start();
            Vec2 at = entry.entry();
            Vec2 in = entry.entryVelocity();
            for (int i = to - 1; i >= from; i--) {
                double gap = start - ends[i];
                double dx = at.x() - motion[STRIDE * i] - gap * (motion[STRIDE * i + 2] + in.x()) / 2;
                double dy = at.y() - motion[STRIDE * i + 1] - gap * (motion[STRIDE * i + 3] + in.y()) / 2;
                double misfit = (dx * dx + dy * dy) / (1 + STRAY * Math.abs(gap));
                if (misfit < Double.POSITIVE_INFINITY && best.wants(misfit, order[i])) {
                    best.add(misfit, order[i]);
                }
            }
        }
    }

    /** The exits with the least misfit so far, best first. */
    private static final class BestPlaced {
        final int[] indices = new int[MAX_PLACED];
        private final double[] misfits = new double[MAX_PLACED];
        int count;

        boolean wants(double misfit, int index) {
            return count < MAX_PLACED || beats(misfit, index, count - 1);
        }

        void add(double misfit, int index) {
            count = Math.min(count + 1, MAX_PLACED);
            int at = count - 1;
            for (; at > 0 && beats(misfit, index, at - 1); at--) {
                misfits[at] = misfits[at - 1];
                indices[at] = indices[at - 1];
            }
            misfits[at] = misfit;
            indices[at] = index;
        }

        private boolean beats(double misfit, int index, int rank) {
            return misfit < misfits[rank] || (misfit == misfits[rank] && index < indices[rank]);
        }
    }
}
