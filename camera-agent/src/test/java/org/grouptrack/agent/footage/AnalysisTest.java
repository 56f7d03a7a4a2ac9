package org.grouptrack.agent.footage;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grouptrack.agent.appearance.Describer;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.Street;
import org.grouptrack.agent.video.Street.Walker;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.agent.video.internal.IgnoredRegions;
import org.grouptrack.agent.video.internal.Shot;
import org.grouptrack.core.tracking.Detection;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private final List<Long> analysed = new ArrayList<>();
    private @Nullable Analysis analysis;
    private int number;

    @Test
    void anEmptySceneIsAnalysedOnlyNowAndThenButSomeoneWhoEntersAtOnce() {
        for (int i = 0; i < 30; i++) {
            see(List.of(), false);
        }
        assertThat(analysed).hasSize(3).startsWith(1L, 2L);
        assertThat(see(List.of(Street.walker(100, 60, Color.RED)), false)).hasSize(1);
    }

    @Test
    void someoneWhoStandsStillIsReportedWithoutBeingAnalysedAgain() {
        see(List.of(), false);
        for (int i = 0; i < 10; i++) {
            assertThat(see(List.of(Street.walker(100, 200, Color.RED)), false)).hasSize(1);
        }
        assertThat(analysed).containsExactly(1L, 2L);
    }

    @Test
    void aCaptionThatKeepsChangingIsSoonOverlooked() {
        for (int i = 0; i < 25; i++) {
            see(List.of(), i % 2 == 1);
        }
        assertThat(analysed).hasSizeBetween(4, 8).allMatch(frame -> frame < 10);
        assertThat(see(List.of(Street.walker(100, 200, Color.RED)), false)).hasSize(1);
    }

    /** The next frame, at five a second. */
    private List<Detection> see(List<Walker> people, boolean caption) {
        Picture picture = Street.picture(++number, 1, people);
        for (int y = 5; y < 13 && caption; y++) {
            Arrays.fill(picture.rgb(), 3 * (y * picture.width() + 280), 3 * (y * picture.width() + 300), (byte) 255);
        }
        Shot shot = Shot.of(new VideoFrame(number, number / 5.0, picture));
        if (analysis == null) {
            PersonDetector blobs = PersonDetector.fromForeground();
            PersonDetector counted = (frame, foreground) -> {
                analysed.add(frame.number());
                return blobs.detect(frame, foreground);
            };
            analysis = new Analysis(shot, counted, new Describer(null), null, IgnoredRegions.NONE);
        }
        return analysis.of(shot).frame().detections();
    }
}
