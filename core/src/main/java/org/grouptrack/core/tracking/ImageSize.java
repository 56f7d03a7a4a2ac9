package org.grouptrack.core.tracking;

import org.grouptrack.core.domain.Box;

/** The size of a camera's image in pixels. */
public record ImageSize(int width, int height) {
    /** For sources that give boxes without saying how large the image is. */
    public static final ImageSize UNKNOWN = new ImageSize(0, 0);

    public ImageSize {
        if (width < 0 || height < 0 || (width == 0) != (height == 0)) {
            throw new IllegalArgumentException("an image cannot be " + width + " by " + height + " pixels");
        }
    }

    public boolean isKnown() {
        return width > 0;
    }

    /** The share of a box's area that lies in the image; 1 when the size is unknown. */
    public double shareInside(Box box) {
        return isKnown() ? box.intersection(new Box(0, 0, width, height)) / box.area() : 1;
    }
}
