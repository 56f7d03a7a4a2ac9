package org.grouptrack.agent.appearance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.grouptrack.agent.video.Street.walker;

import java.awt.Color;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.Background;
import org.grouptrack.agent.footage.PublicData;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.Street;
import org.grouptrack.agent.video.Street.Walker;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DescriberTest {
    private final Background background = new Background();
    private Describer describer = new Describer(null);
    private int number;

    @BeforeEach
    void showTheEmptyStreet() {
        see();
    }

    @Test
    void theHistogramIsThePersonsWhateverTheBackground() {
        float[] onRoad = first(see(walker(100, 220, Color.RED))).appearance().hsv();
        float[] onLawn = first(see(walker(200, 105, Color.RED))).appearance().hsv();
        assertThat(IntStream.range(0, 24).mapToDouble(i -> onRoad[i]).sum()).isCloseTo(1, within(1e-4));
        assertThat(IntStream.range(0, 24)
                        .mapToDouble(i -> Math.min(onRoad[i], onLawn[i]))
                        .sum())
                .isGreaterThan(0.85);
    }

    @Test
    void stripesTellApartTheSameColoursWornTheOtherWayUp() {
        float[] redOverBlue = vector(see(new Walker(100, 220, Color.RED, Color.BLUE)));
        float[] sameFurtherOff = vector(see(new Walker(200, 140, Color.RED, Color.BLUE)));
        float[] blueOverRed = vector(see(new Walker(100, 220, Color.BLUE, Color.RED)));
        assertThat(UnitVectors.dot(redOverBlue, sameFurtherOff)).isGreaterThan(0.9);
        assertThat(UnitVectors.dot(redOverBlue, blueOverRed)).isLessThan(0.4);
    }

    @Test
    void someoneInFrontIsLeftOut() {
        float[] alone = vector(see(walker(100, 200, Color.RED)));
        List<Walker> both = List.of(walker(100, 200, Color.RED), walker(111, 210, Color.YELLOW));
        float[] detected = vector(see(both, both));
        float[] undetected = vector(see(both, both.subList(0, 1)));
        assertThat(UnitVectors.dot(alone, detected)).isGreaterThan(UnitVectors.dot(alone, undetected) + 0.05);
    }

    @Test
    void flowIsThePersonsVelocityInPixelsPerSecond() {
        see(walker(100, 200, Color.RED));
        assertThat(first(see(walker(109, 198, Color.RED))).flow().distanceTo(new Vec2(90, -20)))
                .isLessThan(10);
        assertThat(first(see(walker(109, 198, Color.RED))).flow().length()).isLessThan(5);
    }

    @Test
    void siftComesFromTheForegroundOnlyAndIsCappedOverAWindow() {
        SourceFrame frame = see(walker(100, 220, Color.ORANGE));
        Appearance one = frame.pixels().describe(first(frame));
        assertThat(one.siftCount()).isPositive();
        assertThat(one.embeddings()).isEmpty();
        assertThat(frame.pixels()
                        .describe(Detection.of(new Box(200, 70, 30, 80), 1))
                        .siftCount())
                .isZero();
        Appearance pooled = MemberAppearance.pool(Collections.nCopies(40, one));
        assertThat(pooled.siftCount()).isEqualTo(32);
        assertThat(pooled.hsv()).containsExactly(one.hsv(), within(1e-6f));
    }

    @Test
    void aHeadIsCroppedUnlessItIsTooSmall() {
        SourceFrame frame = see(walker(100, 220, Color.RED), walker(200, 120, Color.RED));
        assertThat(frame.frame().detections())
                .extracting(person -> frame.pixels().head(person).isPresent())
                .containsExactly(true, false);
    }

    @Test
    void senselessBoxesPassUnchanged() {
        Picture picture = Street.picture(1, 1, List.of());
        List<Detection> senseless = List.of(
                Detection.of(new Box(Double.NaN, 0, 10, 10), 1),
                Detection.of(new Box(50, 50, -10, -10), 1),
                Detection.of(new Box(900, 0, 10, 10), 1),
                Detection.of(new Box(-1e12, -1e12, 3e12, 3e12), 1));
        SourceFrame frame =
                describer.describe(new VideoFrame(9, 0.2, picture), background.subtract(picture, 0.2), senseless);
        assertThat(frame.frame().detections()).isEqualTo(senseless);
        assertThat(senseless).allMatch(person -> frame.pixels().head(person).isEmpty());
    }

    @Test
    void anEmbedderTellsPeopleApartAndIsSparedWhileTheyStandClear() {
        try (Describer withModel = new Describer(PublicData.path("models/osnet_x0_25.onnx"))) {
            describer = withModel;
            float[] red = embedding(see(walker(100, 220, Color.RED)));
            assertThat(embedding(see(walker(103, 220, Color.RED)))).isSameAs(red);
            float[] redElsewhere = embedding(see(walker(200, 200, Color.RED)));
            float[] blue = embedding(see(walker(100, 220, Color.BLUE)));
            assertThat(red).hasSize(512).isNotSameAs(redElsewhere);
            assertThat(UnitVectors.dot(red, redElsewhere)).isGreaterThan(UnitVectors.dot(red, blue));
        }
    }

    private SourceFrame see(Walker... people) {
        return see(List.of(people), List.of(people));
    }

    private SourceFrame see(List<Walker> people, List<Walker> detected) {
        number++;
        Picture picture = Street.picture(number, 1, people);
        return describer.describe(
                new VideoFrame(number, number / 10.0, picture),
                background.subtract(picture, number / 10.0),
                detected.stream().map(person -> Detection.of(person.box(), 1)).toList());
    }

    private static Detection first(SourceFrame frame) {
        return frame.frame().detections().get(0);
    }

    private static float[] vector(SourceFrame frame) {
        return first(frame).appearance().embeddings().get(0);
    }

    private static float[] embedding(SourceFrame frame) {
        return frame.pixels().describe(first(frame)).embeddings().get(0);
    }
}
