/**
 * What the three refiners share: the sliding window, its tracklets, the affinity of a link between two of them, and the
 * way from linked tracklets back to boxes. Positions are pixels with the camera's own movement taken out; social
 * distances are metres, scaled by people's heights, so that no calibration is needed.
 */
package org.grouptrack.groups.refining.window;
