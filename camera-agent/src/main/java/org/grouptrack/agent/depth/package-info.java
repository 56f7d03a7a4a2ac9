/**
 * Depth cameras, after Liu et al. (2016, section 4) and Gao et al. (2017, VI-D). Depth is registered to colour, people get
 * positions in space, the camera's pitch is learned from their heads, and their looks are measured in metres and not in
 * pixels. Camera coordinates are metres: x to the right, y down, z along the axis.
 */
package org.grouptrack.agent.depth;
