package org.grouptrack.agent.detections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DetectionFilesTest {
    private static final String CLEAN = "1,-1,10.5,20,30,60,0.9,-1,-1,-1\n3,-1,12.5,20,30,60,0.8,-1,-1,-1\n";
    private static final String INFO = "[Sequence]\nframeRate=10\nseqLength=4\nimWidth=200\nimHeight=100\n";

    @TempDir
    Path folder;

    @Test
    void readsASequenceWithItsEmptyFrames() throws IOException {
        write("seqinfo.ini", INFO);
        Path file = write("det/det.txt", CLEAN);

        List<DetectionFrame> frames = DetectionFiles.readAll(folder);

        assertThat(frames).extracting(frame -> frame.detections().size()).containsExactly(1, 0, 1, 0);
        assertThat(frames.get(2))
                .isEqualTo(new DetectionFrame(
                        3, 0.2, new ImageSize(200, 100), List.of(Detection.of(new Box(12.5, 20, 30, 60), 0.8))));
        assertThat(DetectionFiles.readAll(file)).isEqualTo(frames);
    }

    @Test
    void aGivenFrameRateOverridesTheSequences() throws IOException {
        write("seqinfo.ini", INFO);
        write("det/det.txt", CLEAN);
        DetectionSource source = DetectionFiles.open(folder, OptionalDouble.of(2), ImageSize.UNKNOWN);
        source.next();

        assertThat(source.next().orElseThrow().frame().seconds()).isEqualTo(0.5);
    }

    static Stream<String> spellings() {
        return Stream.of(
                "\uFEFF" + CLEAN.replace("\n", "\r\n"),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(",", "  "),
                CLEAN.replace(",", ", "),
                "Gate camera, 12 May 2024\n\nFrame,ID,BB_Left,BB_Top,BB_Width,BB_Height,Conf,X,Y,Z\n" + CLEAN + ",,,\n",
                "3,-1,12.5,20,30,60,0.8\n# note\n\"1\",\"-1\",\"10.5\",20,30,60,9e-1\n",
                "1.0e+00,-1.0,10.5,20,30,60,0.9\n3.0,-1.0,12.5,20,30,60,0.8",
                "frame,track_id,x1,y1,x2,y2,confidence\n1,-1,10.5,20,40.5,80,0.9\n3,-1,12.5,20,42.5,80,0.8\n",
                "x_min,y_min,x_max,y_max,class_id,confidence,tracker_id,class_name,frame_index\n"
                        + "10.5,20,40.5,80,0,0.9,,person,0\n1,2,90,40,2,0.9,,car,1\n12.5,20,42.5,80,0,0.8,,person,2\n",
                "frame,x_center,y_center,w,h,conf\n,px,px,px,px,\n1,25.5,50,30,60,0.9\n3,27.5,50,30,60,0.8\n",
                "# frame,id,cx,cy,w,h,conf\n1 -1 25.5 50 30 60 0.9\n3 -1 27.5 50 30 60 0.8\n",
                "frame,label,xtl,ytl,xbr,ybr,outside,score\n"
                        + "1,Person,10.5,20,40.5,80,0,0.9\n2,Person,1,1,9,9,1,1\n3,Person,12.5,20,42.5,80,0,0.8\n",
                ",name,class,confidence,box,frame\n"
                        + "0,person,0,0.9,\"{'x1': 10.5, 'y1': 20.0, 'x2': 40.5, 'y2': 80.0}\",1\n"
                        + "0,person,0,0.8,\"{'x1': 12.5, 'y1': 20.0, 'x2': 42.5, 'y2': 80.0}\",3\n",
                "frame,width,height,xmin,ymin,xmax,ymax,score\n1,640,480,10.5,20,40.5,80,0.9\n3,640,480,12.5,20,42.5,80,0.8\n",
                "Bild;Nr;X;Y;Breite;Höhe;Güte\n1;-1;10,5;20;30;60;0,9\n3;-1;12,5;20;30;60;0,8\n",
                "score,frame,id,x,y,w,h\n0.9,1,-1,10.5,20,30,60\n0.8,3,-1,12.5,20,30,60\n");
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void readsAFileAsPeopleSaveIt(String text) throws IOException {
        List<DetectionFrame> clean = DetectionFiles.readAll(write("clean.txt", CLEAN));

        assertThat(DetectionFiles.readAll(write("saved.txt", text))).isEqualTo(clean);
        assertThat(DetectionFiles.readAll(Files.writeString(folder.resolve("wide.txt"), text, StandardCharsets.UTF_16)))
                .isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,-1,10,20,30,60,0.9/2,-1,10,20 | line 2: the row has 4 fields",
                "1,-1,10,20,30,60,0.9/2,-1,10,20,30,6 | line 2: the row has 6 fields",
                "1,-1,abc,20,30,60,0.9/2,-1,10,20,30,60,0.9 | line 1: left",
                "1,-1,10,20,30,60,0.9/2.5,-1,10,20,30,60,0.9 | line 2: frame must be a whole number",
                "1,-1,10,5,20,5,30,5,60,5,0,9,-1,-1,-1 | decimal commas",
                "x1,y1,x2,y2,name/1,2,10,20,person | lacks frame",
                "frame,x1,y1,x2,y2,conf/1,1,2,3,4,0.5/2,1,2,3,4 | line 3: the row has 5 fields",
                "x1,y1,x2,y2,frame/#REF!,2,3,4,1 | line 2: left '#REF!' is not a number",
                "Dear reader | found no rows"
            })
    void namesTheLineAndTheCause(String lines, String message) throws IOException {
        Path file = write("det.txt", lines.replace('/', '\n'));

        assertThatThrownBy(() -> DetectionFiles.readAll(file))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("det.txt", message);
    }

    @Test
    void leavesBoxesThatAreNotNumbersForAssociationToCount() throws IOException {
        Path file = write("det.txt", "1,-1,nan,NaN,-inf,nan,0.9\n" + CLEAN);

        assertThat(DetectionFiles.readAll(file).get(0).detections()).hasSize(2);
    }

    @Test
    void refusesAFrameOverTheLimit() throws IOException {
        Path file = write("det.txt", "1,-1,10,20,30,60,0.9\n".repeat(2001));

        assertThatThrownBy(() -> DetectionFiles.readAll(file)).hasMessageContainingAll("line 2001", "limit of 2000");
    }

    @Test
    void passesOverAVastLull() throws IOException {
        List<DetectionFrame> frames = DetectionFiles.readAll(write("det.txt", CLEAN + "999999999,-1,1,2,3,4,1\n"));

        assertThat(frames).hasSizeLessThan(5000);
        assertThat(frames.get(frames.size() - 1).number()).isEqualTo(999_999_999);
    }

    @Test
    void renumbersAFileThatCountsFromZeroToFitItsVideo() throws IOException {
        DetectionSource source = DetectionFiles.beside(write("det.txt", "0,-1,1,2,3,4,1\n"), ImageSize.UNKNOWN);

        assertThat(source.next().orElseThrow().frame().number()).isEqualTo(1);
    }

    @Test
    void readsThePeopleInUltralyticsLabels() throws IOException {
        write("seqinfo.ini", INFO);
        write("labels/cam2_1.txt", "0 0.5 0.5 0.25 0.5 0.75\n2 0.5 0.5 0.25 0.5 0.9\n");
        write("labels/cam2_2.txt", "0 0.5 0.5 0.25 0.5\n");
        write("labels/cam2_10.txt", "0 0.5 0.5 0.25 0.5" + " 0.1".repeat(51) + " 0.5 7\n");
        write("labels/classes.txt", "person\n");
        Box box = new Box(75, 25, 50, 50);

        List<DetectionFrame> frames = DetectionFiles.readAll(folder);

        assertThat(frames).hasSize(10);
        assertThat(frames.get(0).detections()).containsExactly(Detection.of(box, 0.75));
        assertThat(frames.get(1).detections()).containsExactly(Detection.of(box, 1));
        assertThat(frames.get(9).detections())
                .containsExactly(Detection.of(box, 0.5).withSourceTrack("7"));
    }

    @Test
    void refusesLabelsInPixelsOrOfTwoRecordings() throws IOException {
        write("a_1.txt", "0 100 100 40 90\n");
        assertThatThrownBy(() -> DetectionFiles.readAll(folder)).hasMessageContainingAll("a_1.txt, line 1", "pixels");

        write("b_2.txt", "0 0.5 0.5 0.25 0.5\n");
        assertThatThrownBy(() -> DetectionFiles.readAll(folder)).hasMessageContaining("one recording");
    }

    @ParameterizedTest
    @CsvSource({"det/det.txt", "seqinfo.ini", "labels/v_1.txt"})
    void damagedFilesAreTrackedOrRefusedAndNeverCrash(String damaged) throws IOException {
        Random random = new Random(7);
        String alphabet = "0123456789,;.\t -e\"\n#naif=\u0000";
        write("seqinfo.ini", INFO);
        Path data = damaged.startsWith("labels")
                ? write(damaged, "0 0.5 0.5 0.25 0.5 0.75\n")
                : write("det/det.txt", CLEAN);
        String original = Files.readString(damaged.endsWith("ini") ? folder.resolve(damaged) : data);
        int refused = 0;
        for (int trial = 0; trial < 150; trial++) {
            StringBuilder text = new StringBuilder(original);
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(2), String.valueOf(alphabet.charAt(random.nextInt(alphabet.length()))));
            }
            write(damaged, text.toString());
            try {
                DetectionFiles.readAll(folder).forEach(new Tracker()::track);
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining(folder.toString());
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 149);
    }

    private Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
