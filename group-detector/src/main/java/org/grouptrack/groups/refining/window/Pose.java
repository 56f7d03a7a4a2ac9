package org.grouptrack.groups.refining.window;

import org.grouptrack.core.domain.Vec2;

/**
 * Where one person stands at one time, and how they move. The ground is taken as flat around the person, with a scale
 * that follows from their height in the image.
 *
 * @param feet in pixels, with the vertical stretched to undo the usual foreshortening
 * @param velocity of the feet, per second
 * @param height in pixels
 */
public record Pose(Vec2 feet, Vec2 velocity, double height) {
    static final double PERSON_METRES = 1.7;

    /** How much shorter a step in depth looks than a step across, for a camera that looks 30 degrees down. */
    static final double FORESHORTENING = 2;

    /** Heights that differ by more than people do put the two at different depths, at this many metres per e-fold. */
    private static final double DEPTH_METRES = 8;

    private static final double HEIGHT_TOLERANCE = 0.15;

    public double metresPerPixel() {
        return PERSON_METRES / height;
    }

    /** The step from this person to another, in metres. */
    public Vec2 offsetTo(Pose other) {
        return other.feet.minus(feet).times(2 * PERSON_METRES / (height + other.height));
    }

    public double metresTo(Pose other) {
        Vec2 offset = offsetTo(other);
        double unlike = 2 * Math.abs(height - other.height) / (height + other.height);
        double depth = DEPTH_METRES * Math.max(0, unlike - HEIGHT_TOLERANCE);
        return Math.sqrt(offset.dot(offset) + depth * depth);
    }

    public Vec2 metresPerSecond() {
        return velocity.times(metresPerPixel());
    }

    /** The pose a share of the way to another. */
    public Pose towards(Pose other, double share) {
        return new Pose(
                feet.plus(other.feet.minus(feet).times(share)),
                velocity.plus(other.velocity.minus(velocity).times(share)),
                height + share * (other.height - height));
    }

    public Pose movedBy(Vec2 pixels) {
        return new Pose(feet.plus(pixels), velocity, height);
    }
}
