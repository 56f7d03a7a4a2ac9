package org.grouptrack.linker.internal.layout;

import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.cue.Stay;

/** Somebody whom a camera saw in one window. */
public interface Seen {
    /** Their whole stay so far, on the zone's clock. */
    Stay stay();

    /** Where they were in that window, on the camera's own clock. */
    Trajectory pathAsSent();
}
