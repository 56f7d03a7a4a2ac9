package org.grouptrack.core.geometry;

import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/** A plane under images of another size or shape than those that it knows. */
record StretchedGround(GroundPlane known, double across, double down) implements GroundPlane {
    @Override
    public void observe(Box person, double seconds) {
        known.observe(stretched(person), seconds);
    }

    @Override
    public Optional<Vec2> locate(Box person) {
        return known.locate(stretched(person));
    }

    @Override
    public Optional<Vec2> toImage(Vec2 ground) {
        return known.toImage(ground).map(pixel -> new Vec2(pixel.x() / across, pixel.y() / down));
    }

    private Box stretched(Box box) {
        return new Box(box.left() * across, box.top() * down, box.width() * across, box.height() * down);
    }
}
