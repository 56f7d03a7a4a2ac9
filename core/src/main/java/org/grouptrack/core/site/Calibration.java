package org.grouptrack.core.site;

import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.tracking.ImageSize;

/**
 * How a camera's pixels map to the ground.
 *
 * @param size the size of the image that was measured
 * @param homography from pixels, once the lens's distortion is removed, to metres
 */
public record Calibration(ImageSize size, Homography homography, Lens lens) {
    public Calibration {
        if (!size.isKnown()) {
            throw new IllegalArgumentException("a calibration needs the size of its image");
        }
        // A matrix from another program has either sign. The foot of an upright image is always ground.
        homography = homography.facing(new Vec2(size.width() / 2.0, size.height()));
    }

    /** The ground under images of the measured size. */
    public GroundPlane groundPlane() {
        return GroundPlane.calibrated(homography, lens);
    }

    /** The ground under images of any size that show the same view, as a camera's smaller stream does. */
    public GroundPlane groundPlane(ImageSize actual) {
        return actual.isKnown()
                ? groundPlane()
                        .stretched(size.width() / (double) actual.width(), size.height() / (double) actual.height())
                : groundPlane();
    }
}
