/**
 * From pixels to metres. A {@link org.grouptrack.core.geometry.GroundPlane} places a person's box on the ground, by a
 * measured homography and lens, or by a scale that it learns from people's heights.
 */
package org.grouptrack.core.geometry;
