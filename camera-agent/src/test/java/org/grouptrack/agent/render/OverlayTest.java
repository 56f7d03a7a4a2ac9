package org.grouptrack.agent.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.Street;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OverlayTest {
    private static final Trajectory STILL = Trajectory.of(new double[] {0}, new double[1], new double[1]);
    private static final Observation PAIR = new Observation(
            "pair",
            "gate",
            2,
            STILL,
            Appearance.NONE,
            List.of(Tracklet.of("gate", "1", STILL), Tracklet.of("gate", "2", STILL)));

    @TempDir
    Path folder;

    @Test
    void drawsBoxesOnEveryFrameOfTheFootage() {
        FootageSettings footage =
                FootageSettings.of(Street.clip(folder.resolve("in.mp4"), 5).toString());
        List<Picture> drawn = draw(footage, Street.SIZE, List.of());
        assertThat(drawn).hasSize(5);
        assertThat(drawn.get(4).value(200, 170, 2))
                .as("the blue edge of track 1")
                .isGreaterThan(190);
        assertThat(drawn.get(4).value(300, 170, 2)).as("the road").isBetween(130, 160);
    }

    @Test
    void shadesAGroupOnBlackWhenThereIsNoFootage() {
        assertThat(draw(null, ImageSize.UNKNOWN, List.of()).get(4).luma(230, 170))
                .isLessThan(10);
        assertThat(draw(null, ImageSize.UNKNOWN, List.of(PAIR)).get(4).luma(230, 170))
                .isGreaterThan(25);
    }

    private List<Picture> draw(FootageSettings footage, ImageSize size, List<Observation> groups) {
        List<TrackedFrame> frames = IntStream.range(0, 5)
                .mapToObj(i -> TrackedFrame.of(i + 1, i / 10.0, size, List.of(person(1, 200), person(2, 240))))
                .toList();
        Path out = folder.resolve("out.mp4");
        Overlay.write(footage, frames, groups, out, number -> {});
        List<Picture> pictures = new ArrayList<>();
        try (FrameSource video = FrameSource.open(out.toString(), OptionalDouble.empty())) {
            while (!video.hasEnded()) {
                video.next().ifPresent(frame -> pictures.add(frame.picture()));
            }
        }
        return pictures;
    }

    private static TrackedBox person(long track, double left) {
        Box box = new Box(left, 140, 20, 60);
        return new TrackedBox(track, box, 1, Detection.of(box, 1));
    }
}
