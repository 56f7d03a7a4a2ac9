package org.grouptrack.core.domain;

/** Whether positions from different cameras can be compared. */
public enum GroundMode {
    /** All cameras report metres on one ground plane. */
    SHARED,
    /** Each camera has its own coordinates, so position cues across cameras are absent. */
    PER_CAMERA
}
