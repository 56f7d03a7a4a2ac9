package org.grouptrack.core.geometry;

import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/** A measured ground plane. A person stands at the middle of the box's lower edge. */
final class CalibratedGround implements GroundPlane {
    private final Homography imageToGround;
    private final Homography groundToImage;
    private final Lens lens;

    CalibratedGround(Homography imageToGround, Lens lens) {
        this.imageToGround = imageToGround;
        this.groundToImage = imageToGround.inverse();
        this.lens = lens;
    }

    @Override
    public Optional<Vec2> locate(Box person) {
        return imageToGround.map(lens.undistort(new Vec2(person.centreX(), person.bottom())));
    }

    @Override
    public Optional<Vec2> toImage(Vec2 ground) {
        return groundToImage.map(ground).flatMap(lens::distort);
    }
}
