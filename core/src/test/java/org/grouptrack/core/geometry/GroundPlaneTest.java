package org.grouptrack.core.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroundPlaneTest {
    /** A level camera 4 m up with a focal length of 1000, whose horizon is row 100. */
    private static final Homography LEVEL = Homography.of(4, 0, -2000, 0, 0, 4000, 0, 1, -100);

    @Test
    void placesTheMiddleOfTheFeet() {
        GroundPlane ground = GroundPlane.calibrated(LEVEL, Lens.IDEAL);
        assertThat(ground.locate(new Box(580, 330, 40, 170))).contains(new Vec2(1, 10));
        assertThat(ground.toImage(new Vec2(1, 10)).orElseThrow().distanceTo(new Vec2(600, 500)))
                .isLessThan(1e-6);
    }

    @Test
    void placesNothingAboveTheHorizonOrBehindTheCamera() {
        GroundPlane ground = GroundPlane.calibrated(LEVEL, Lens.IDEAL);
        assertThat(ground.locate(new Box(580, 20, 20, 60))).isEmpty();
        assertThat(ground.toImage(new Vec2(1, -10))).isEmpty();
    }

    @Test
    void takesAMatrixOfEitherSignAndAStreamOfAnotherSize() {
        Homography negated = Homography.of(-4, 0, 2000, 0, 0, -4000, 0, -1, 100);
        GroundPlane half =
                new Calibration(new ImageSize(1000, 800), negated, Lens.IDEAL).groundPlane(new ImageSize(500, 400));
        assertThat(half.locate(new Box(290, 165, 20, 85))).contains(new Vec2(1, 10));
    }

    @Test
    void refusesASingularMatrix() {
        assertThatThrownBy(() -> Homography.of(1, 2, 3, 2, 4, 6, 0, 0, 1)).hasMessageContaining("singular");
    }

    @Test
    void undoesAWideLensUpToTheCorners() {
        Lens lens = new Lens(900, new Vec2(960, 540), -0.3, 0.08, 0.001, -0.002, 0);
        for (Vec2 seen : new Vec2[] {new Vec2(0, 0), new Vec2(1920, 1080), new Vec2(960, 540), new Vec2(300, 900)}) {
            assertThat(lens.distort(lens.undistort(seen)).orElseThrow().distanceTo(seen))
                    .isLessThan(0.01);
        }
        assertThat(lens.undistort(new Vec2(0, 0)).x()).isLessThan(-200);
    }

    @ParameterizedTest
    @CsvSource({"3, 8", "5, 15", "9, 25"})
    void learnsTheScaleFromHeightsDespiteFalseBoxes(double cameraMetres, double pitchDegrees) {
        GroundPlane ground = GroundPlane.fromHeights(1000, 750);
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            double tall = i % 10 == 0 ? 0.7 : 1.7 + 0.08 * random.nextGaussian();
            ground.observe(
                    person(random.nextDouble(-4, 4), random.nextDouble(12, 30), tall, cameraMetres, pitchDegrees), i);
        }
        Vec2 here =
                ground.locate(person(0, 18, 1.7, cameraMetres, pitchDegrees)).orElseThrow();
        Vec2 beside =
                ground.locate(person(3, 18, 1.7, cameraMetres, pitchDegrees)).orElseThrow();
        Vec2 beyond =
                ground.locate(person(0, 21, 1.7, cameraMetres, pitchDegrees)).orElseThrow();
        assertThat(beside.x() - here.x()).isCloseTo(3, withinPercentage(10));
        assertThat(beyond.y() - here.y()).isCloseTo(3, withinPercentage(20));
    }

    private static Box person(double x, double y, double tall, double cameraMetres, double pitchDegrees) {
        double pitch = Math.toRadians(pitchDegrees);
        double foot = 375 + 1000 * Math.tan(Math.atan2(cameraMetres, y) - pitch);
        double top = 375 + 1000 * Math.tan(Math.atan2(cameraMetres - tall, y) - pitch);
        double column = 500 + 1000 * x / (y * Math.cos(pitch) + cameraMetres * Math.sin(pitch));
        return new Box(column - 10, top, 20, foot - top);
    }
}
