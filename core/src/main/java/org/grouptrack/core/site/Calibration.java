package org.grouptrack.core.site;

import java.util.List;

/**
 * How a camera's pixels map to the ground.
 *
 * @param homography from pixels to metres, nine values by rows
 */
public record Calibration(List<Double> homography) {}
