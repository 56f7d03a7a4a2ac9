package org.grouptrack.agent.detections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.BoxForm;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Classes, times and frame numbers, as other programs write them. */
class ExportedDetectionsTest {
    private static final ImageSize SIZE = new ImageSize(200, 100);
    private static final String LABEL = "0 0.5 0.5 0.25 0.5";
    private static final String CVAT = "1,1,10,20,30,60,1,2,1.0\n1,2,50,20,90,40,1,1,1.0\n";

    @TempDir
    Path folder;

    @Test
    void ofSeveralUnnamedClassesTheUprightAreTakenAndTheGuessIsTold() throws IOException {
        DetectionSource source = open(write("gt.txt", CVAT), Conventions.USUAL);

        assertThat(source.warning()).contains("several classes", "passed over: class 1 ", "--class");
        assertThat(people(source)).extracting(one -> one.box().left()).containsExactly(10.0);
    }

    @Test
    void aListOfLabelsOrAStatedClassSettlesIt() throws IOException {
        Path file = write("gt.txt", CVAT);
        assertThat(people(open(file, classes("1"))))
                .extracting(one -> one.box().left())
                .containsExactly(50.0);

        write("labels.txt", "pedestrian\ntree\n");
        assertThat(open(file, Conventions.USUAL).warning()).isEmpty();
        assertThat(people(open(file, Conventions.USUAL)))
                .extracting(one -> one.box().left())
                .containsExactly(50.0);
        assertThat(people(open(file, classes("Tree", "pedestrian")))).hasSize(2);
        assertThatThrownBy(() -> open(file, classes("dog"))).hasMessageContainingAll("dog", "'tree'");
    }

    @ParameterizedTest
    @CsvSource({"''", "',-1,-1'"})
    void whatMayBeAClassInAnotherLayoutIsToldOfAndCanBeChosen(String rest) throws IOException {
        Path file = write("det.txt", "1,-1,10,20,30,60,0.9,0" + rest + "\n1,-1,50,20,90,40,0.9,2" + rest);

        assertThat(open(file, Conventions.USUAL).warning()).contains("[0, 2]", "--class");
        assertThat(people(open(file, Conventions.USUAL))).hasSize(2);
        assertThat(people(open(file, classes("0"))))
                .extracting(one -> one.box().left())
                .containsExactly(10.0);
    }

    @Test
    void theBoxesOfSeveralCamerasAreNotTakenForOneView() throws IOException {
        String rows = "camera_id,frame,x1,y1,x2,y2\ngate,1,1,2,4,9\nGate,2,1,2,4,9\n";
        Path two = write("two.csv", rows + "yard,1,1,2,4,9\n");

        assertThat(people(open(write("one.csv", rows), Conventions.USUAL))).hasSize(2);
        assertThatThrownBy(() -> open(two, Conventions.USUAL))
                .hasMessageContainingAll("line 4", "'yard'", "each camera");
    }

    @Test
    void readsNumPysWordsForNumbersAndARowWithoutABox() throws IOException {
        Path typed = write("d.csv", "frame,xyxy\n1,\"[np.float32(1.5), np.float32(2.0), np.int64(4), np.int64(9)]\"");
        Path gappy = write("det.txt", "1,-1,1,2,3,7,0.9\n2,-1,,,,,0.9\n");

        assertThat(people(open(typed, Conventions.USUAL)))
                .extracting(Detection::box)
                .containsExactly(new Box(1.5, 2, 2.5, 7));
        assertThat(people(open(gappy, Conventions.USUAL)))
                .extracting(one -> one.box().left())
                .containsExactly(1.0, Double.NaN);
    }

    @Test
    void labelsOfAnotherClassCanBeChosen() throws IOException {
        write("v_1.txt", LABEL + "\n3 0.25 0.5 0.25 0.5\n");

        assertThat(open(folder, Conventions.USUAL).warning()).contains("class 3", "--class");
        assertThat(people(open(folder, classes("3"))))
                .extracting(one -> one.box().centreX())
                .containsExactly(50.0);
    }

    @Test
    void aLoneExtraFieldIsAnIdOnlyWhereSomeIsAboveOne() throws IOException {
        write("v_1.txt", LABEL + " 1\n");
        assertThat(people(open(folder, Conventions.USUAL)))
                .extracting(Detection::sourceTrack)
                .containsOnlyNulls();

        write("v_2.txt", LABEL + " 2\n" + LABEL + " 0\n");
        assertThat(people(open(folder, Conventions.USUAL)))
                .extracting(Detection::sourceTrack, Detection::score)
                .containsExactly(tuple("1", 1.0), tuple("2", 1.0), tuple("0", 1.0));
    }

    @Test
    void aNamedTrackIsACueEvenWithoutAConfidence() throws IOException {
        Path file = write("d.csv", "frame,tracker_id,x1,y1,x2,y2,confidence\n1,7.0,1,2,4,9,\n1,,1,2,4,9,0.5\n");

        assertThat(people(open(file, Conventions.USUAL)))
                .extracting(Detection::sourceTrack, Detection::score)
                .containsExactly(tuple("7", 1.0), tuple(null, 0.5));
    }

    @ParameterizedTest
    @CsvSource({"frame_0000, frame_0001, frame_0002", "IMG_1001, IMG_1005, IMG_1006", "a, b, c"})
    void labelsMeetTheImageThatTheyAreNamedAfter(String first, String second, String third) throws IOException {
        write(second + ".txt", LABEL);
        List<Path> images = Stream.of(first, second, third)
                .map(name -> Path.of(name + ".jpg"))
                .toList();

        assertThat(filled(DetectionFiles.beside(folder, SIZE, ImageSize.UNKNOWN, images, Conventions.USUAL)))
                .containsExactly(2L);
    }

    @Test
    void besideAVideoPaddedNumbersMayCountFromZero() throws IOException {
        write("frame_0001.txt", LABEL);
        assertThat(DetectionFiles.beside(folder, SIZE).warning()).contains("--first-frame 0");
        assertThat(filled(beside(folder, numbering(1, OptionalLong.of(0))))).containsExactly(2L);

        write("frame_0000.txt", "");
        assertThat(filled(DetectionFiles.beside(folder, SIZE))).containsExactly(2L);
    }

    @Test
    void aStrideSpreadsTheFramesAndLeavesOutThoseBetween() throws IOException {
        write("gate_1.txt", LABEL);
        write("gate_3.txt", LABEL);
        Conventions third = numbering(3, OptionalLong.empty());

        assertThat(frames(beside(folder, third)))
                .extracting(DetectionFrame::number)
                .containsExactly(3L, 6L, 9L);
        assertThat(frames(open(folder, third)))
                .extracting(DetectionFrame::seconds)
                .containsExactly(0.2, 0.5, 0.8);
    }

    @Test
    void aRecordingOfCarsAloneHasNoPeople() throws IOException {
        write("v_1.txt", "2 0.5 0.5 0.1 0.5\n");
        Path table = write("d.csv", "frame,x1,y1,x2,y2,name\n1,0,0,90,40,car\n");

        for (Path cars : List.of(folder, table)) {
            assertThat(open(cars, Conventions.USUAL).warning()).contains("no class is known", "--class");
            assertThat(people(open(cars, Conventions.USUAL))).isEmpty();
        }
    }

    @Test
    void timesStandInForFrameNumbersAndForTheFrameRate() throws IOException {
        Path file = Files.write(
                folder.resolve("d.csv"),
                Stream.concat(
                                Stream.of("timestamp,x1,y1,x2,y2"),
                                IntStream.of(0, 250, 500, 1000).mapToObj(ms -> (1_774_000_000_000L + ms) + ",1,2,4,9"))
                        .toList());
        DetectionSource source = DetectionFiles.open(file, OptionalDouble.empty(), SIZE);

        assertThat(source.startSeconds()).hasValue(1_774_000_000);
        assertThat(frames(source)).extracting(DetectionFrame::seconds).containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
    }

    @Test
    void statedBoxesAreConvertedAndScaledToTheirVideo() throws IOException {
        Path file = write("det.txt", "1,-1,0.25,0.25,0.5,0.75,1\n");
        Conventions shares = new Conventions(
                Optional.empty(), Optional.empty(), Optional.of(BoxForm.XYXYN), List.of(), 1, OptionalLong.empty());
        assertThat(people(open(file, shares))).extracting(Detection::box).containsExactly(new Box(50, 25, 50, 50));

        write("det.txt", "1,-1,25,10,25,30,1\n");
        assertThat(people(DetectionFiles.beside(file, SIZE, new ImageSize(100, 50), List.of(), Conventions.USUAL)))
                .extracting(Detection::box)
                .containsExactly(new Box(50, 20, 50, 60));
    }

    private static Conventions classes(String... names) {
        return new Conventions(
                Optional.empty(), Optional.empty(), Optional.empty(), List.of(names), 1, OptionalLong.empty());
    }

    private static Conventions numbering(int stride, OptionalLong first) {
        return new Conventions(Optional.empty(), Optional.empty(), Optional.empty(), List.of(), stride, first);
    }

    private static DetectionSource open(Path path, Conventions stated) {
        return DetectionFiles.open(path, OptionalDouble.of(10), SIZE, stated);
    }

    private static DetectionSource beside(Path path, Conventions stated) {
        return DetectionFiles.beside(path, SIZE, ImageSize.UNKNOWN, List.of(), stated);
    }

    private static List<DetectionFrame> frames(DetectionSource source) {
        List<DetectionFrame> frames = new ArrayList<>();
        while (!source.hasEnded()) {
            frames.add(source.next().orElseThrow().frame());
        }
        return frames;
    }

    private static List<Detection> people(DetectionSource source) {
        return frames(source).stream()
                .flatMap(frame -> frame.detections().stream())
                .toList();
    }

    private static List<Long> filled(DetectionSource source) {
        return frames(source).stream()
                .filter(frame -> !frame.detections().isEmpty())
                .map(DetectionFrame::number)
                .toList();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
