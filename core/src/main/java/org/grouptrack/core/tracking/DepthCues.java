package org.grouptrack.core.tracking;

import java.util.Optional;
import org.grouptrack.core.domain.Vec2;

/** What a depth camera knows about a detection or, once merged over time, about a track. Values are immutable. */
public interface DepthCues {
    /** The distance in space between this person's latest position and another's, in metres. */
    double metresTo(DepthCues other);

    /** How alike two people look, from 0 to 1; NaN when they have nothing to compare. */
    double similarity(DepthCues other);

    /** A track's cues after it has taken in those of its next detection. The result must not grow without bound. */
    DepthCues updatedWith(DepthCues next);

    /** Where the person stands on the floor, in metres from the camera, once that is known. */
    default Optional<Vec2> groundPosition() {
        return Optional.empty();
    }
}
