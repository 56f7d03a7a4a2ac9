package org.grouptrack.agent.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.agent.video.Street.walker;

import java.awt.Color;
import java.util.List;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.Street;
import org.grouptrack.agent.video.Street.Walker;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.tracking.Detection;
import org.junit.jupiter.api.Test;

class BlobDetectorTest {
    private final Background background = new Background();
    private final PersonDetector detector = PersonDetector.fromForeground();
    private int number;

    @Test
    void findsALonePersonWithoutTheShadow() {
        detect(1);
        assertFinds(1, walker(100, 200, Color.RED));
    }

    @Test
    void splitsPeopleWhoWalkAbreastOrInFile() {
        learnHeights();
        assertFinds(1, walker(100, 200, Color.RED), walker(119, 200, Color.BLUE));
        assertFinds(1, walker(200, 150, Color.RED), walker(215, 152, Color.RED), walker(230, 154, Color.RED));
        assertFinds(1, walker(100, 160, Color.RED), walker(104, 210, Color.BLUE));
    }

    @Test
    void joinsAHeadAndLegsWhenTheShirtMatchesTheRoad() {
        learnHeights();
        assertFinds(1, walker(100, 220, new Color(150, 150, 145)));
    }

    @Test
    void leavesNoGhostOfSomeoneWhoWasInTheFirstFrame() {
        detect(1, walker(100, 200, Color.RED));
        assertFinds(1, walker(200, 200, Color.RED));
    }

    @Test
    void followsAChangeOfExposure() {
        learnHeights();
        assertFinds(1.3, walker(100, 200, Color.RED));
    }

    @Test
    void keepsSomeoneWhoStandsForHalfAMinute() {
        learnHeights();
        for (int i = 0; i < 30; i++) {
            assertFinds(1, walker(100, 200, Color.RED));
        }
    }

    @Test
    void startsAgainWhenTheResolutionChanges() {
        learnHeights();
        for (int i = 0; i < 2; i++) {
            assertThat(background
                            .subtract(new Picture(2, 1, new byte[6]), 100 + i)
                            .blobs())
                    .isEmpty();
        }
    }

    private void learnHeights() {
        detect(1);
        for (int i = 0; i < 4; i++) {
            detect(1, walker(30 + 20 * i, 130 + 10 * i, Color.RED), walker(280 - 20 * i, 230 - 10 * i, Color.BLUE));
        }
    }

    private void assertFinds(double exposure, Walker... people) {
        List<Detection> found = detect(exposure, people);
        assertThat(found).hasSameSizeAs(people);
        for (Walker person : people) {
            assertThat(found).anyMatch(detection -> detection.box().overlap(person.box()) > 0.6);
        }
    }

    /** The next frame, a second later. */
    private List<Detection> detect(double exposure, Walker... people) {
        number++;
        Picture picture = Street.picture(number, exposure, List.of(people));
        return detector.detect(new VideoFrame(number, number, picture), background.subtract(picture, number));
    }
}
