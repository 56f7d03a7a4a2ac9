package org.grouptrack.core.site;

import java.util.Optional;
import org.grouptrack.core.domain.Vec2;

/**
 * A picture of the site from above, and where it lies on the shared ground. The ground's x runs to the right in the
 * picture, and its y runs up.
 *
 * @param picture the path of a PNG, JPEG or SVG file
 * @param origin the pixel, counted from the top left, at which the ground's (0, 0) lies; empty for the bottom left corner
 */
public record Plan(String picture, double metresPerPixel, Optional<Vec2> origin) {

    public Plan {
        if (!(metresPerPixel >= 1e-5 && metresPerPixel <= 1e3)) {
            throw new IllegalArgumentException(
                    "scale is the metres in one pixel, from 0.00001 to 1000, but is " + metresPerPixel);
        }
    }

    /** The ground under a pixel of a picture that is so many pixels high. */
    public Vec2 toGround(Vec2 pixel, double pictureHeight) {
        Vec2 zero = origin.orElse(new Vec2(0, pictureHeight));
        return new Vec2(pixel.x() - zero.x(), zero.y() - pixel.y()).times(metresPerPixel);
    }
}
