package org.grouptrack.groups.heads;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one person at one instant. A course is the direction of travel over a stretch of time; it is NaN for
 * someone who never moves.
 *
 * @param walking from 0, standing, to 1
 * @param behind the course over the last second
 * @param ahead the course over the next second, which the head turns to first
 * @param broad the course over the seconds around, which a shaky track disturbs least
 * @param looks the surprise at each direction on the ground, given a crop of the head
 */
record Walker(
        Vec2 position,
        double walking,
        double behind,
        double ahead,
        double broad,
        @Nullable DoubleUnaryOperator looks) {
    private static final double STANDING_SPEED = 0.2;
    private static final double WALKING_SPEED = 0.7;

    /** A shorter move is the tracker's jitter, and the stretch widens until the person has moved further. */
    private static final double LEAST_METRES = 0.2;

    /** How someone walked longer ago than this says nothing of where they look. */
    static final double WIDEST_SECONDS = 16;

    static Walker at(Trajectory path, double seconds) {
        double speed = path.velocity(seconds - 0.6, seconds + 0.6).length();
        double walking = (speed - STANDING_SPEED) / (WALKING_SPEED - STANDING_SPEED);
        // Where the path ends, as it always does in a live window, the last second stands in for the next.
        double aheadFrom = Math.min(seconds, path.end() - 1);
        return new Walker(
                path.positionAt(seconds),
                walking > 0 ? Math.min(1, walking) : 0,
                course(path, seconds - 1, seconds),
                course(path, aheadFrom, aheadFrom + 1),
                course(path, seconds - 2, seconds + 2),
                null);
    }

    private static double course(Trajectory path, double from, double to) {
        for (double extra = 0; extra <= WIDEST_SECONDS; extra = Math.max(0.25, 2 * extra)) {
            Vec2 move = path.positionAt(to + extra).minus(path.positionAt(from - extra));
            if (move.length() >= LEAST_METRES) {
                return Angles.of(move);
            }
        }
        return Double.NaN;
    }

    Walker placedAt(Vec2 other) {
        return new Walker(other, walking, behind, ahead, broad, looks);
    }

    Walker withLooks(DoubleUnaryOperator surprise) {
        return new Walker(position, walking, behind, ahead, broad, surprise);
    }

    boolean hasEvidence() {
        return looks != null || DoubleStream.of(behind, ahead, broad).anyMatch(course -> !Double.isNaN(course));
    }
}
