package org.grouptrack.agent.tracking;

import org.grouptrack.agent.association.AssociationStatus;

/**
 * One camera's counts at one moment.
 *
 * @param droppedFrames left out because the agent could not keep up, or because they came out of order
 * @param corruptFrames skipped because they could not be decoded
 * @param lateFrames skipped because their time had been passed
 * @param clockSteps how often the source's clock was set back
 * @param unplacedPoints points of paths that had no place on the ground
 * @param exhaustedWindows windows in which the refiner's work budget ran out
 */
record TrackingStatus(
        AssociationStatus association,
        long droppedFrames,
        long corruptFrames,
        long lateFrames,
        long clockSteps,
        long unplacedPoints,
        long exhaustedWindows) {}
