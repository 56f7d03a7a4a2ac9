package org.grouptrack.groups.heads;

import java.util.Locale;

/** The terms of the random field's energy. Each is a non-negative penalty with a non-negative weight. */
enum Term {
    WALKING_BEHIND,
    WALKING_BEHIND_SQUARED,
    WALKING_AHEAD,
    WALKING_AHEAD_SQUARED,
    WALKING_BROAD,
    WALKING_BROAD_SQUARED,
    STANDING_BEHIND,
    STANDING_BEHIND_SQUARED,
    STANDING_AHEAD,
    STANDING_AHEAD_SQUARED,
    STANDING_BROAD,
    STANDING_BROAD_SQUARED,
    /** The angle between a standing person's head and the middle of their companions. */
    STANDING_CENTRE,
    /** The negative log-probability that the HOG-SVM gives. */
    CROP,
    /** For two who walk, the angle by which their heads turn towards each other. */
    MOVING_CONVERGING,
    /** For two who walk, the angle by which their heads turn apart. */
    MOVING_DIVERGING,
    /** For two who stand, the squared angle short of face to face. */
    STATIC_FACING,
    /** For two who stand, the squared angle short of looking the same way. */
    STATIC_PARALLEL;

    static final int COUNT = values().length;

    /** The term's name in a model file. */
    String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
