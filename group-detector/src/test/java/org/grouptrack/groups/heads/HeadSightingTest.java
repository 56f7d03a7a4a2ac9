package org.grouptrack.groups.heads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.junit.jupiter.api.Test;

class HeadSightingTest {
    private static final HeadCrop CROP = HeadCrop.of(new float[HeadCrop.SIDE * HeadCrop.SIDE]);

    /** A ground whose axes are the image's, so that +y leads towards the camera. The horizon is row 100. */
    private static final GroundPlane MIRRORED = new GroundPlane() {
        @Override
        public Optional<Vec2> locate(Box person) {
            return Optional.of(new Vec2(person.centreX(), person.bottom())).filter(foot -> foot.y() > 100);
        }

        @Override
        public Optional<Vec2> toImage(Vec2 ground) {
            return Optional.of(ground);
        }
    };

    @Test
    void turnsGroundDirectionsIntoTheCamerasView() {
        HeadSighting sighting =
                HeadSighting.of(CROP, new Box(50, 100, 20, 60), MIRRORED).orElseThrow();
        assertThat(Angles.degrees(sighting.inView(0))).isEqualTo(0);
        assertThat(Angles.degrees(sighting.inView(Math.PI / 2))).isEqualTo(270);
    }

    @Test
    void isAbsentAboveTheHorizon() {
        assertThat(HeadSighting.of(CROP, new Box(50, 10, 20, 60), MIRRORED)).isEmpty();
    }
}
