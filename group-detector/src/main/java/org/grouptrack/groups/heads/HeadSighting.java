package org.grouptrack.groups.heads;

import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;

/**
 * A head crop, and how the image lies on the ground where the person stands.
 *
 * @param away the direction on the ground that leads up the image, away from the camera
 * @param right the direction that leads to the image's right; it tells a mirrored ground plane from a true one
 */
public record HeadSighting(HeadCrop crop, Vec2 away, Vec2 right) {
    /** The crop of the person in a box; empty when the box has no place on the ground. */
    public static Optional<HeadSighting> of(HeadCrop crop, Box person, GroundPlane ground) {
        return ground.locate(person)
                .flatMap(here -> ground.locate(shifted(person, 0, 1))
                        .flatMap(nearer -> ground.locate(shifted(person, 1, 0))
                                .map(beside -> new HeadSighting(crop, here.minus(nearer), beside.minus(here)))));
    }

    private static Box shifted(Box box, double rightPixels, double downPixels) {
        return new Box(box.left() + rightPixels, box.top() + downPixels, box.width(), box.height());
    }

    /** A direction on the ground as the crop shows it: 0 to the right, and a quarter turn away from the camera. */
    double inView(double groundRadians) {
        double handedness = right.x() * away.y() - right.y() * away.x() >= 0 ? 1 : -1;
        return Math.PI / 2 + handedness * (groundRadians - Angles.of(away));
    }
}
