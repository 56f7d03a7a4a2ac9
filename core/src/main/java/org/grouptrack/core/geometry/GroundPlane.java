package org.grouptrack.core.geometry;

import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/** Places one camera's boxes on the ground. Not safe for several threads. */
public interface GroundPlane {
    /** A measured plane, whose homography maps pixels, once the lens's distortion is removed, to metres. */
    static GroundPlane calibrated(Homography imageToGround, Lens lens) {
        return new CalibratedGround(imageToGround, lens);
    }

    /** A plane that learns its scale from the boxes it observes. The image's size is 0 by 0 when unknown. */
    static GroundPlane fromHeights(int imageWidth, int imageHeight) {
        return new GroundFromHeights(imageWidth, imageHeight);
    }

    /** Shows the plane a person. A learning plane may move its estimate; a measured one ignores it. */
    default void observe(Box person, double seconds) {}

    /** Where a person stands, in metres; empty when the feet are on or above the horizon. */
    Optional<Vec2> locate(Box person);

    /** The pixel that shows a point on the ground; empty when the point is behind the camera. */
    Optional<Vec2> toImage(Vec2 ground);

    /** This plane for images whose pixels are each so many of its own wide and high. */
    default GroundPlane stretched(double across, double down) {
        return across == 1 && down == 1 ? this : new StretchedGround(this, across, down);
    }
}
