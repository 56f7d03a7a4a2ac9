package org.grouptrack.linker.transit;

import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;

/**
 * A moment at which somebody comes into a camera's view or goes out of it.
 *
 * @param point in the camera's own coordinates
 * @param speed the mean over the stay, in those coordinates per second
 */
public record Crossing(String camera, double time, Vec2 point, double speed) {
    /** Where a stay begins. */
    public static Crossing entryOf(Stay stay) {
        return new Crossing(stay.camera(), stay.start(), stay.entry(), stay.speed());
    }

    /** Where a stay ends. */
    public static Crossing exitOf(Stay stay) {
        return new Crossing(stay.camera(), stay.end(), stay.exit(), stay.speed());
    }
}
