package org.grouptrack.linker.internal.exits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;

/** One camera's exits in order of time, packed so that a scan touches no other memory. */
final class CameraExits<T> {
    /** How fast, in metres per second, a walker strays from a straight line; it ranks long gaps against short. */
    private static final double STRAY = 0.3;

    // The places of one exit's numbers.
    private static final int END = 0;
    private static final int X = 1;
    private static final int Y = 2;
    private static final int VELOCITY_X = 3;
    private static final int VELOCITY_Y = 4;
    private static final int STRIDE = 5;

    final String id;

    private final List<T> owners = new ArrayList<>();
    private double[] values = new double[16 * STRIDE];

    private boolean measured;
    private double left;
    private double right;
    private double bottom;
    private double top;

    CameraExits(String id) {
        this.id = id;
    }

    boolean isEmpty() {
        return owners.isEmpty();
    }

    /** Inserts an exit in its place. Stays come roughly in order of time, so few others have to move. */
    void add(T owner, Stay stay) {
        int used = STRIDE * owners.size();
        if (used == values.length) {
            values = Arrays.copyOf(values, 2 * used);
        }
        int at = used;
        while (at > 0 && values[at - STRIDE + END] > stay.end()) {
            at -= STRIDE;
        }
        System.arraycopy(values, at, values, at + STRIDE, used - at);
        owners.add(at / STRIDE, owner);
        values[at + END] = stay.end();
        values[at + X] = stay.exit().x();
        values[at + Y] = stay.exit().y();
        values[at + VELOCITY_X] = stay.exitVelocity().x();
        values[at + VELOCITY_Y] = stay.exitVelocity().y();
        measured = false;
    }

    void remove(T owner, double end) {
        int place = firstEndingFrom(end);
        while (!owners.get(place).equals(owner)) {
            place++;
        }
        owners.remove(place);
        System.arraycopy(values, STRIDE * (place + 1), values, STRIDE * place, STRIDE * (owners.size() - place));
        measured = false;
    }

    /** The exits from one time to another, both included. */
    List<T> between(double from, double to) {
        int first = firstEndingFrom(from);
        return owners.subList(first, Math.max(first, firstEndingFrom(Math.nextUp(to))));
    }

    /** Ranks those exits by the squared error of walking on at the mean of both velocities, against the gap. */
    void rank(double from, double to, Stay entry, BestPlaced<T> best) {
        double start = entry.start();
        Vec2 point = entry.entry();
        Vec2 in = entry.entryVelocity();
        int first = firstEndingFrom(from);
        for (int place = firstEndingFrom(Math.nextUp(to)) - 1; place >= first; place--) {
            int at = STRIDE * place;
            double gap = start - values[at + END];
            double dx = point.x() - values[at + X] - gap * (values[at + VELOCITY_X] + in.x()) / 2;
            double dy = point.y() - values[at + Y] - gap * (values[at + VELOCITY_Y] + in.y()) / 2;
            double misfit = (dx * dx + dy * dy) / (1 + STRAY * Math.abs(gap));
            if (misfit <= best.limit()) {
                best.offer(misfit, owners.get(place));
            }
        }
    }

    /** The cells that hold its exits. */
    Set<Cell> cells(double metres) {
        measure();
        Cell corner = Cell.of(new Vec2(left, bottom), metres);
        if (corner.equals(Cell.of(new Vec2(right, top), metres))) {
            return Set.of(corner);
        }
        Set<Cell> cells = new HashSet<>();
        for (int at = 0; at < STRIDE * owners.size(); at += STRIDE) {
            cells.add(Cell.of(new Vec2(values[at + X], values[at + Y]), metres));
        }
        return cells;
    }

    /** Whether the box around its exits comes within some distance of a point. */
    boolean isWithin(double metres, Vec2 point) {
        measure();
        double dx = Math.max(0, Math.max(left - point.x(), point.x() - right));
        double dy = Math.max(0, Math.max(bottom - point.y(), point.y() - top));
        return dx * dx + dy * dy <= metres * metres;
    }

    private void measure() {
        if (measured) {
            return;
        }
        measured = true;
        left = Double.POSITIVE_INFINITY;
        right = Double.NEGATIVE_INFINITY;
        bottom = Double.POSITIVE_INFINITY;
        top = Double.NEGATIVE_INFINITY;
        for (int at = 0; at < STRIDE * owners.size(); at += STRIDE) {
            left = Math.min(left, values[at + X]);
            right = Math.max(right, values[at + X]);
            bottom = Math.min(bottom, values[at + Y]);
            top = Math.max(top, values[at + Y]);
        }
    }

    private int firstEndingFrom(double time) {
        int low = 0;
        for (int high = owners.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (values[STRIDE * middle + END] < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
