package org.grouptrack.cli.linking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** With {@code keep-ids}, the tracks of a source's own tracker are published as they are. */
class KeptIdsTest {
    private static final Detection PERSON = Detection.of(new Box(100, 100, 60, 170), 0.9);

    @TempDir
    Path folder;

    private Path site(String source) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), "site: s\ncameras: [{id: a, source: {" + source + "}}]");
    }

    private List<Tracklet> tracks(List<String> rows, boolean keep) throws IOException {
        Files.write(folder.resolve("boxes.txt"), rows);
        Path file = site("detections: boxes.txt, fps: 5, keep-ids: " + keep);
        return SiteRecording.read(file, SiteFile.read(file), ModelFolder.of(null))
                .allTracks();
    }

    @Test
    void twoWhoMeetAndTurnBackKeepTheirIds() throws IOException {
        List<String> rows = new ArrayList<>();
        for (int frame = 1; frame <= 41; frame++) {
            int apart = 20 * Math.abs(frame - 21);
            rows.add(frame + ",0," + (500 - apart) + ",100,60,170,-1,-1,-1,-1");
            rows.add(frame + ",812," + (500 + apart) + ",100,60,170,-1,-1,-1,-1");
        }

        assertThat(tracks(rows, true))
                .allSatisfy(one -> assertThat(metresFromStartToEnd(one)).isLessThan(0.5))
                .extracting(Tracklet::track)
                .containsExactly("0", "812");
        assertThat(tracks(rows, false)).extracting(Tracklet::track).doesNotContain("0", "812");
    }

    private static double metresFromStartToEnd(Tracklet one) {
        return one.path()
                .positionAt(one.path().end())
                .minus(one.path().positionAt(one.path().start()))
                .length();
    }

    @ParameterizedTest
    @CsvSource({"-1, none has one", "0, frame 7 has id 0 twice"})
    void aFileWhoseIdsAreNoTracksIsRefused(int id, String cause) {
        List<String> rows = List.of("7," + id + ",100,100,60,170,1", "7," + id + ",400,100,60,170,1");

        assertThatThrownBy(() -> tracks(rows, true))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("boxes.txt", "keep-ids", cause);
    }

    @Test
    void aLiveSourceLosesOnlyTheBoxesWithoutAnIdOfTheirOwn() throws IOException {
        Tracker tracker = Sources.tracker(deepStream());
        List<Detection> boxes = List.of(
                PERSON,
                PERSON.withSourceTrack("7"),
                PERSON.withSourceTrack("7"),
                PERSON.withSourceTrack("18446744073709551614"),
                PERSON.withSourceTrack("b3c1"));

        assertThat(tracker.track(new DetectionFrame(1, 0, ImageSize.UNKNOWN, boxes))
                        .boxes())
                .extracting(TrackedBox::track)
                .hasSize(3)
                .doesNotHaveDuplicates()
                .contains(7L);
        assertThat(tracker.status().badBoxes()).isEqualTo(2);
    }

    @Test
    void aLiveSourceWithoutIdsIsWarnedOfUntilOneComes() throws IOException {
        CameraWatch watch = new CameraWatch(deepStream().source().orElseThrow(), Optional.empty());
        for (int frame = 1; frame <= 250; frame++) {
            watch.see(new DetectionFrame(frame, frame / 25.0, ImageSize.UNKNOWN, List.of(PERSON)));
        }
        assertThat(watch.ofBoxes().orElseThrow().text()).contains("no ids", "keep-ids");

        watch.see(new DetectionFrame(251, 10.04, ImageSize.UNKNOWN, List.of(PERSON.withSourceTrack("1"))));
        assertThat(watch.ofBoxes()).isEmpty();
    }

    private Camera deepStream() throws IOException {
        return SiteFile.read(site("deepstream: boxes, keep-ids: true"))
                .cameras()
                .get(0);
    }
}
