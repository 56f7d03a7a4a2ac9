package org.grouptrack.agent.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.geometry.GroundPlane;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.core.geometry.Lens;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
    private static final ImageSize SIZE = new ImageSize(1280, 720);

    @Test
    void fourPointsFitExactlyAndLeaveNoneToCheckBy() {
        List<PointPair> pairs = marks(Lens.IDEAL, Vec2.ZERO, 0);
        CalibrationFit fit = CalibrationFit.through(
                Lens.IDEAL, IntStream.of(0, 3, 16, 19).mapToObj(pairs::get).toList(), SIZE);
        assertThat(pairs).allMatch(pair -> fit.errorMetres(pair) < 1e-6);
        assertThat(fit.heldOutMetres()).isEmpty();
    }

    @Test
    void mapCoordinatesInTheMillionsLoseNothing() {
        CalibrationFit local = CalibrationFit.through(Lens.IDEAL, marks(Lens.IDEAL, Vec2.ZERO, 1), SIZE);
        CalibrationFit mapped =
                CalibrationFit.through(Lens.IDEAL, marks(Lens.IDEAL, new Vec2(690_000, 5_330_000), 1), SIZE);
        assertThat(local.rmsMetres()).isBetween(0.005, 0.05);
        assertThat(mapped.rmsMetres()).isCloseTo(local.rmsMetres(), within(1e-4));
        assertThat(mapped.heldOutMetres().orElseThrow()).isBetween(0.005, 0.05);
        assertThat(CalibrationFaults.ofMatrix(mapped.calibration())).isEmpty();
    }

    @Test
    void fittingTheDistortionRemovesAWideLenssError() {
        List<PointPair> pairs = marks(Lens.radial(800, new Vec2(640, 360), -0.25, 0.05), Vec2.ZERO, 0.3);
        assertThat(CalibrationFit.through(Lens.IDEAL, pairs, SIZE).rmsMetres()).isGreaterThan(0.08);
        assertThat(CalibrationFit.withDistortion(pairs, SIZE).rmsMetres()).isLessThan(0.02);
    }

    @Test
    void pointsOnALineAreRefusedEvenWithOneBesideIt() {
        List<PointPair> pairs = marks(Lens.IDEAL, Vec2.ZERO, 0.5);
        assertThatThrownBy(() -> CalibrationFit.through(Lens.IDEAL, pairs.subList(0, 4), SIZE))
                .hasMessageContaining("collinear");
        assertThatThrownBy(() -> CalibrationFit.through(Lens.IDEAL, pairs.subList(0, 5), SIZE))
                .hasMessageContaining("collinear");
    }

    @Test
    void rowsThatAreMixedUpAreRefused() {
        List<PointPair> all = marks(Lens.IDEAL, Vec2.ZERO, 0);
        List<PointPair> crossed = List.of(
                new PointPair(all.get(0).pixel(), all.get(3).ground()),
                new PointPair(all.get(3).pixel(), all.get(0).ground()),
                all.get(16),
                all.get(19));
        assertThatThrownBy(() -> CalibrationFit.through(Lens.IDEAL, crossed, SIZE))
                .hasMessageContaining("mixed up");
    }

    @ParameterizedTest
    @CsvSource({"2.5, 10, 700", "4, 25, 1000", "8, 15, 2000", "12, 60, 1200", "6, 89, 900"})
    void anInvertedMatrixIsToldFromASoundOne(double metresUp, double pitchDegrees, double focal) {
        Homography sound = camera(metresUp, pitchDegrees, focal);
        assertThat(fault(sound)).isEmpty();
        assertThat(fault(sound.inverse())).get().asString().contains("inverted");
    }

    @Test
    void centimetresAreNoticed() {
        assertThat(fault(camera(400, 25, 1000))).get().asString().contains("units");
    }

    @ParameterizedTest
    @CsvSource({"1.3, false", "0.6, false", "4.3, true", "0.013, true"})
    void onlyAWalkingPaceIsAccepted(double speed, boolean absurd) {
        double[] times = IntStream.range(0, 20).asDoubleStream().toArray();
        double[] xs = IntStream.range(0, 20).mapToDouble(i -> speed * i).toArray();
        Trajectory standing = Trajectory.of(times, new double[20], new double[20]);
        assertThat(CalibrationFaults.ofSpeeds(List.of(Trajectory.of(times, xs, new double[20]), standing))
                        .isPresent())
                .isEqualTo(absurd);
    }

    /** The inverse of this long lens's matrix is itself a plausible view, from straight above. */
    @Test
    void centimetresAreNotTakenForAnInvertedMatrix() {
        Homography centimetres = Homography.of(5.01, -55.9, 8147, -12.9, -37, 11121, 0.000806, 0.018, 1);

        assertThat(CalibrationFaults.ofMatrix(new Calibration(new ImageSize(768, 576), centimetres, Lens.IDEAL)))
                .hasValueSatisfying(
                        fault -> assertThat(fault).contains("wrong units").doesNotContain("inverted"));
    }

    private static Optional<String> fault(Homography matrix) {
        return CalibrationFaults.ofMatrix(new Calibration(SIZE, matrix, Lens.IDEAL));
    }

    private static Homography camera(double up, double pitchDegrees, double focal) {
        double sin = Math.sin(Math.toRadians(pitchDegrees));
        double cos = Math.cos(Math.toRadians(pitchDegrees));
        return Homography.of(
                up, 0, -640 * up, 0, -up * sin, up * (focal * cos + 360 * sin), 0, cos, focal * sin - 360 * cos);
    }

    /** Five columns of four marks across the image, clicked with an error in pixels. */
    private static List<PointPair> marks(Lens lens, Vec2 origin, double clickError) {
        GroundPlane truth = GroundPlane.calibrated(camera(5, 40, 800), lens);
        Random random = new Random(1);
        List<PointPair> pairs = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            Vec2 pixel = new Vec2(80 + 280 * (i / 4), 120 + 180 * (i % 4));
            Vec2 ground = truth.locate(new Box(pixel.x(), pixel.y(), 0, 0)).orElseThrow();
            Vec2 miss = new Vec2(random.nextGaussian(), random.nextGaussian()).times(clickError);
            pairs.add(new PointPair(pixel.plus(miss), ground.plus(origin)));
        }
        return pairs;
    }
}
