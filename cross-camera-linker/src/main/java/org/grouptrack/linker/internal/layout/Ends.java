package org.grouptrack.linker.internal.layout;

import java.util.Arrays;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.transit.Crossing;
import org.grouptrack.v1.linker.EndsRecord;
import org.grouptrack.v1.linker.EndsRecord.Arrival;
import org.jspecify.annotations.Nullable;

/** How one stay began and ended, by its camera's own clock, and what linking made of its entry. */
public final class Ends {
    /** Stands for a stay that is not logged. */
    public static final Ends NONE = new Ends(null, Double.NaN);

    // The places of its numbers. Each end has a time, a point and a velocity.
    private static final int KEY = 0;
    private static final int ENTRY = 1;
    private static final int EXIT = 6;
    private static final int SECONDS = 11;
    private static final int METRES = 12;
    private static final int SIZE = 13;

    final StayLog.@Nullable Page page;

    private final double[] values = new double[14];
    private Arrival arrival = Arrival.ARRIVAL_UNSPECIFIED;
    private @Nullable Crossing from;

    /** @param key the stay's start on the zone's clock, by which it is found again */
    Ends(StayLog.@Nullable Page page, double key) {
        this.page = page;
        values[KEY] = key;
    }

    Ends(StayLog.Page page, EndsRecord record) {
        this.page = page;
        Arrays.setAll(values, record::getValues);
        arrival = record.getArrival();
        if (record.getFromValuesCount() > 0) {
            from = new Crossing(
                    record.getFromCamera().intern(),
                    record.getFromValues(0),
                    new Vec2(record.getFromValues(1), record.getFromValues(2)),
                    record.getFromValues(3));
        }
    }

    void begin(double time) {
        values[ENTRY] = time;
    }

    /** Takes a stay as it is so far, which ends at a time of the camera's clock. */
    void update(Stay stay, double end) {
        put(ENTRY, start(), stay.entry(), stay.entryVelocity());
        put(EXIT, Math.max(start(), end), stay.exit(), stay.exitVelocity());
        values[SECONDS] = stay.seconds();
        values[METRES] = stay.metres();
        values[SIZE] = stay.size();
    }

    /** @param exit the one that it follows, by that camera's clock */
    void arrive(Arrival how, @Nullable Crossing exit) {
        arrival = how;
        from = exit;
    }

    void erase() {
        Arrays.fill(values, 0);
        arrive(Arrival.ERASED, null);
    }

    boolean isOf(Stay stay) {
        return values[KEY] == stay.start() && !isErased() && entry().equals(stay.entry());
    }

    boolean isErased() {
        return arrival == Arrival.ERASED;
    }

    Arrival arrival() {
        return arrival;
    }

    @Nullable
    Crossing from() {
        return from;
    }

    /** Whether it was linked to another camera with confidence. */
    boolean isFollowed() {
        return from != null && arrival != Arrival.DOUBTFUL;
    }

    boolean comesFrom(String camera) {
        return from != null && isFollowed() && from.camera().equals(camera);
    }

    double start() {
        return values[ENTRY];
    }

    double end() {
        return values[EXIT];
    }

    Vec2 entry() {
        return new Vec2(values[ENTRY + 1], values[ENTRY + 2]);
    }

    Vec2 exit() {
        return new Vec2(values[EXIT + 1], values[EXIT + 2]);
    }

    Vec2 entryVelocity() {
        return new Vec2(values[ENTRY + 3], values[ENTRY + 4]);
    }

    Vec2 exitVelocity() {
        return new Vec2(values[EXIT + 3], values[EXIT + 4]);
    }

    double speed() {
        return values[METRES] / values[SECONDS];
    }

    /** As a stay of two points, with its clock's offset taken off. */
    Stay asStay(String camera, double offset) {
        return Stay.restored(
                camera,
                point(start() - offset, entry()),
                point(end() - offset, exit()),
                Appearance.NONE,
                values[SECONDS],
                values[METRES],
                (int) values[SIZE],
                0);
    }

    EndsRecord toMessage() {
        EndsRecord.Builder record = EndsRecord.newBuilder().setArrival(arrival);
        for (double value : values) {
            record.addValues(value);
        }
        if (from != null) {
            record.setFromCamera(from.camera())
                    .addFromValues(from.time())
                    .addFromValues(from.point().x())
                    .addFromValues(from.point().y())
                    .addFromValues(from.speed());
        }
        return record.build();
    }

    private void put(int at, double time, Vec2 point, Vec2 velocity) {
        values[at] = time;
        values[at + 1] = point.x();
        values[at + 2] = point.y();
        values[at + 3] = velocity.x();
        values[at + 4] = velocity.y();
    }

    private static Trajectory point(double time, Vec2 at) {
        return Trajectory.ofColumns(new double[] {time, at.x(), at.y()});
    }
}
