package org.grouptrack.agent.association;

import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;

/**
 * A sound detection, with what association needs to know of it worked out once.
 *
 * @param confidence the score on the common scale from 0 to 1
 * @param crowding the largest share of the box that another confident box covers, which spoils its colours
 */
record Sighting(Detection detection, double confidence, double crowding, double logWidth, double logHeight) {
    /** How much more the least confident box jitters than the most confident. */
    private static final double WEAK_JITTER = 2;

    static Sighting of(Detection detection, double confidence, double crowding) {
        Box box = detection.box();
        return new Sighting(detection, confidence, crowding, Math.log(box.width()), Math.log(box.height()));
    }

    Box box() {
        return detection.box();
    }

    /** The factor on the detector's usual noise, from 1 up. */
    double doubt() {
        return 1 + WEAK_JITTER * (1 - confidence);
    }
}
