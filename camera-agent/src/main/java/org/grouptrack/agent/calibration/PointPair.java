package org.grouptrack.agent.calibration;

import org.grouptrack.core.domain.Vec2;

/** A mark on the ground: where the image shows it, in pixels, and where it is, in metres. */
public record PointPair(Vec2 pixel, Vec2 ground) {}
