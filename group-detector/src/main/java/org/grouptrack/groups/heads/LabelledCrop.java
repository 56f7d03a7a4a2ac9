package org.grouptrack.groups.heads;

/**
 * A head crop and where the head points.
 *
 * @param degrees seen from above: 0 is the image's right, 90 away from the camera, and 270 towards it
 */
public record LabelledCrop(HeadCrop crop, double degrees) {
    public LabelledCrop {
        if (!Double.isFinite(degrees)) {
            throw new IllegalArgumentException("the direction " + degrees + " is not finite");
        }
    }
}
