package org.grouptrack.agent.detector;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntBinaryOperator;
import org.grouptrack.agent.footage.PublicData;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** PETS09-S2L1, in which four to eight people walk, with the whole picture changed after three seconds. */
class WholePictureTest {
    private static final int CHANGED_FROM = 10;
    private static final double FPS = 3.5;
    private static final List<Picture> PICTURES = new ArrayList<>();

    enum Change {
        NONE(false),
        GREY(false),
        BRIGHT_LEFT(false),
        BLACK_FOR_A_SECOND(false),
        NUDGED(false),
        TURNED(true);

        final boolean isNewView;

        Change(boolean isNewView) {
            this.isNewView = isNewView;
        }
    }

    @BeforeAll
    static void readEveryOtherFrame() {
        try (FrameSource video =
                FrameSource.open(PublicData.path("video/pets09-s2l1.avi").toString(), OptionalDouble.empty())) {
            while (PICTURES.size() < 32) {
                video.next();
                Picture picture = video.next().orElseThrow().picture();
                PICTURES.add(picture.resample(picture.bounds(), 384, 288));
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void peopleAreFoundAgainWithinFiveSecondsAndOnlyANewViewIsReported(Change change) {
        Background background = new Background();
        PersonDetector detector = PersonDetector.fromForeground();
        for (int i = 0; i < PICTURES.size(); i++) {
            Picture picture =
                    i < CHANGED_FROM ? PICTURES.get(i) : changed(PICTURES.get(i), change, (i - CHANGED_FROM) / FPS);
            List<Detection> found =
                    detector.detect(new VideoFrame(i + 1, i / FPS, picture), background.subtract(picture, i / FPS));
            if (i >= CHANGED_FROM + 5 * FPS) {
                assertThat(found).hasSizeBetween(3, 9);
                assertThat(background.hasViewChanged()).isEqualTo(change.isNewView);
            }
        }
        background.subtract(PICTURES.get(0), 11);
        assertThat(background.hasViewChanged())
                .as("once the camera is turned back")
                .isFalse();
    }

    private static Picture changed(Picture picture, Change change, double seconds) {
        byte[] rgb = picture.rgb();
        return switch (change) {
            case NONE -> picture;
            case GREY -> mapped(picture, (at, x) -> rgb[at - at % 3 + 1] & 0xff);
            case BRIGHT_LEFT -> mapped(picture, (at, x) -> Math.min(255, (rgb[at] & 0xff) + (x < 150 ? 50 : 0)));
            case BLACK_FOR_A_SECOND -> seconds < 1 ? mapped(picture, (at, x) -> (rgb[at] & 0xff) / 50) : picture;
            case NUDGED -> picture.resample(new Box(1, 0, 384, 288), 384, 288);
            case TURNED -> picture.resample(new Box(30, 10, 354, 278), 384, 288);
        };
    }

    /** @param level is given a byte's index and its pixel's column */
    private static Picture mapped(Picture picture, IntBinaryOperator level) {
        byte[] rgb = new byte[picture.rgb().length];
        for (int at = 0; at < rgb.length; at++) {
            rgb[at] = (byte) level.applyAsInt(at, at / 3 % picture.width());
        }
        return new Picture(picture.width(), picture.height(), rgb);
    }
}
