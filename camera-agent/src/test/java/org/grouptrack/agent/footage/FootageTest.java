package org.grouptrack.agent.footage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.grouptrack.agent.detections.DetectionFiles;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.video.Street;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FootageTest {
    @TempDir
    Path folder;

    @Test
    void aDetectionFileMeetsItsVideoByFrameNumber() throws IOException {
        Path file = Files.writeString(folder.resolve("det.txt"), "9,-1,5,130,24,70,0.9\n10,-1,9,130,24,70,0.9\n");
        List<DetectionFrame> frames = readAll(Footage.open(clip(12), DetectionFiles.beside(file, ImageSize.UNKNOWN)));
        assertThat(frames).hasSize(12).allMatch(frame -> frame.size().equals(Street.SIZE));
        assertThat(frames.stream().filter(frame -> !frame.detections().isEmpty()))
                .extracting(DetectionFrame::number)
                .containsExactly(9L, 10L);
        assertThat(frames.get(9).detections().get(0).flow().x()).isBetween(30.0, 50.0);
    }

    @Test
    void aRecordingPlayedLiveStartsNowAndHoldsBackWhatIsNotDue() {
        AtomicLong now = new AtomicLong(1000);
        try (DetectionSource live =
                new LivePlayback(Footage.open(clip(2).withFps(0.1)), () -> Instant.ofEpochSecond(now.get()))) {
            assertThat(live.next().orElseThrow().frame().seconds()).isEqualTo(1000);
            assertThat(live.next()).isEmpty();
            assertThat(live.hasEnded()).isFalse();
            now.set(1010);
            assertThat(live.next().orElseThrow().frame().seconds()).isEqualTo(1010);
        }
    }

    @Test
    void anRgbdFolderGivesDetectionsWithDepthCues() {
        try (DetectionSource source =
                Footage.open(FootageSettings.of(PublicData.path("rgbd").toString()))) {
            DetectionFrame frame = source.next().orElseThrow().frame();
            while (frame.detections().isEmpty()) {
                frame = source.next().orElseThrow().frame();
            }
            assertThat(frame.number()).as("the room is empty at first").isGreaterThan(15);
            assertThat(frame.detections())
                    .allMatch(person ->
                            person.depth() != null && person.appearance().hasHsv());
        }
    }

    private FootageSettings clip(int frames) {
        return FootageSettings.of(
                Street.clip(folder.resolve("clip.mp4"), frames).toString());
    }

    private static List<DetectionFrame> readAll(DetectionSource source) {
        List<DetectionFrame> frames = new ArrayList<>();
        try (source) {
            while (!source.hasEnded()) {
                source.next().ifPresent(next -> frames.add(next.frame()));
            }
        }
        return frames;
    }
}
