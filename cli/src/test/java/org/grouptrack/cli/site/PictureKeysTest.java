package org.grouptrack.cli.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.VideoOptions;
import org.grouptrack.core.tracking.DetectionFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureKeysTest {
    @TempDir
    Path folder;

    @Test
    void aCameraLeavesOutItsIgnoredRegionsAndKeepsToTheSitesRate() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int frame = 1; frame <= 20; frame++) {
            rows.append(frame + ",-1,40,400,50,130,0.9\n" + frame + ",-1,140,400,50,130,0.9\n");
        }
        Files.writeString(folder.resolve("det.txt"), rows);
        List<DetectionFrame> frames = new ArrayList<>();
        try (DetectionSource source =
                Sources.open(camera("source: {detections: det.txt, fps: 10}, ignore: [[[30, 390], [160, 540]]]"))) {
            while (!source.hasEnded()) {
                source.next().ifPresent(next -> frames.add(next.frame()));
            }
        }
        assertThat(frames).extracting(DetectionFrame::number).containsExactly(1L, 6L, 11L, 16L);
        assertThat(frames)
                .allSatisfy(frame -> assertThat(frame.detections())
                        .extracting(found -> found.box().left())
                        .containsExactly(140.0));
    }

    @Test
    void readsClipsStreamsAndCertificates() throws IOException {
        assertThat(camera("source: {video: [b.mp4, a.mp4], hardware-decoding: auto}")
                        .source()
                        .orElseThrow()
                        .video())
                .isEqualTo(new VideoOptions(
                        List.of(
                                folder.resolve("b.mp4").toString(),
                                folder.resolve("a.mp4").toString()),
                        Optional.of("auto"),
                        Optional.empty(),
                        Optional.empty()));
        assertThat(camera("source: {video: 'http://u:hunter2@127.0.0.1/a.mjpg'}")
                        .source()
                        .orElseThrow())
                .matches(source -> source.isLive() && !source.toString().contains("hunter2"));
        assertThat(camera("source: {video: 'rtsps://127.0.0.1/a', certificate: gate.pem}")
                        .source()
                        .orElseThrow()
                        .video()
                        .certificate())
                .contains(folder.resolve("gate.pem").toString());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ignore: [[0, 0], [9, 0], [9, 9]]|ignore needs a list of regions",
                "ignore: [[[0, 0]]]|a region needs two opposite corners",
                "ignore: [[[0, 0], [1, 1], [2, 2]]]|lie on one line",
                "source: {tracks: a.csv}, ignore: [[[0, 0], [9, 9]]]|in metres already",
                "source: {video: \"rtsp://127.0.0.1/a\", certificate: system}|certificate does not apply",
                "source: {video: \"rtsps://127.0.0.1/a\", certificate-name: a}|certificate-name needs certificate",
                "source: {video: []}|one or more clips",
                "tracking: {rate: 0}|rate must be from 0.5"
            })
    void namesTheLineAndTheCause(String keys, String message) {
        assertThatThrownBy(() -> camera(keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 4", message);
    }

    private Camera camera(String keys) throws IOException {
        String site = "site: s\ntracking: {rate: 2}\ncameras:\n  - {id: c, " + keys + "}\n";
        return SiteFile.read(Files.writeString(folder.resolve("site.yaml"), site))
                .camera("c");
    }
}
