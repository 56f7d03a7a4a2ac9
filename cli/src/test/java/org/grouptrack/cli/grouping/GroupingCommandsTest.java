package org.grouptrack.cli.grouping;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.groups.heads.HeadModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupingCommandsTest {
    @TempDir
    Path folder;

    private Path write(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name), List.of(lines));
    }

    /** Tracks 1 and 2 walk abreast along +y. */
    private Path pair(int seconds) throws IOException {
        List<String> rows = new ArrayList<>(List.of("time,track,x,y"));
        for (int time = 0; time < seconds; time++) {
            rows.addAll(List.of(time + ",1,0," + time, time + ",2,1.2," + time));
        }
        return Files.write(folder.resolve("pair.csv"), rows);
    }

    private Path out() {
        return folder.resolve("out.csv");
    }

    @Test
    void keepsCamerasApartAndRepeatsTheFormOfTime() throws IOException {
        List<String> rows = new ArrayList<>(List.of("time,camera,track,x,y"));
        for (int second = 0; second < 5; second++) {
            Instant time = Instant.ofEpochSecond(1_000_000_000 + second);
            rows.addAll(List.of(
                    time + ",east,1," + second + ",0",
                    time + ",east,2," + second + ",0.7",
                    time + ",west,1," + second + ",0"));
        }
        Path tracks = Files.write(folder.resolve("tracks.csv"), rows);
        Run.ok("groups", tracks, "--out", out());
        String window = "2001-09-09T01:46:40Z,2001-09-09T01:46:45Z,";
        assertThat(Files.readAllLines(out()))
                .containsExactly(
                        "start,end,track,group,camera",
                        window + "1,east.200000000.0,east",
                        window + "2,east.200000000.0,east",
                        window + "1,west.200000000.0,west");
        Run.ok("heads", tracks, "--out", out());
        assertThat(Files.readAllLines(out()))
                .hasSize(16)
                .startsWith("time,track,direction,camera")
                .endsWith("2001-09-09T01:46:44Z,1,0.0,west");
        assertThat(Run.refused(
                                "train",
                                "groups",
                                tracks,
                                "--truth",
                                write("truth.csv", "track,group", "1,a"),
                                "--out",
                                folder)
                        .err())
                .contains("line 2", "camera column");
    }

    @Test
    void writesOnlyAHeaderForNoTracks() throws IOException {
        Path tracks = write("tracks.csv", "time,track,x,y");
        Run.ok("groups", tracks, "--out", out());
        assertThat(out()).hasContent("start,end,track,group");
        Run.ok("heads", tracks, "--out", out());
        assertThat(out()).hasContent("time,track,direction");
    }

    @Test
    void learnsOnlyFromWhatPrecedesUntil() throws IOException {
        Path tracks = pair(1000);
        Path truth = write("truth.csv", "start,end,track,group", "200,1000,1,a", "200,1000,2,a");
        Run.ok("train", "groups", tracks, "--truth", truth, "--until", 200, "--out", folder.resolve("early"));
        Run.ok("train", "groups", tracks, "--truth", truth, "--out", folder.resolve("all"));
        assertThat(Run.ok("groups", tracks, "--model", folder.resolve("early"), "--out", out())
                        .err())
                .contains("400 observations");
        assertThat(Run.ok("groups", tracks, "--model", folder.resolve("all"), "--out", out())
                        .err())
                .contains("200 observations");
    }

    @Test
    void refusesLabelsThatCannotBeRightAndWritesNothing() throws IOException {
        Path tracks = pair(10);
        Path model = folder.resolve("model");
        Path good = write("good.csv", "track,group", "1,a", "2,a");
        assertThat(Run.refused(
                                "train",
                                "groups",
                                tracks,
                                "--truth",
                                write("t.csv", "track,group", "1,a", "1,b"),
                                "--out",
                                model)
                        .err())
                .contains("t.csv, line 3", "line 2");
        assertThat(Run.refused(
                                "train",
                                "groups",
                                tracks,
                                "--truth",
                                write("t.csv", "track,group", "9,a"),
                                "--out",
                                model)
                        .err())
                .contains("no label names a track");
        assertThat(Run.refused("train", "groups", tracks, "--truth", good, "--until", 0, "--out", model)
                        .err())
                .contains("the tracks start at 0");
        assertThat(Run.refused("train", "groups", tracks, tracks, "--truth", good, "--out", model)
                        .err())
                .contains("one --truth for each");
        assertThat(Run.refused(
                                "train",
                                "heads",
                                tracks,
                                "--truth",
                                write("t.csv", "time,track,direction", "1,1,900"),
                                "--out",
                                model)
                        .err())
                .contains("t.csv, line 2", "degrees");
        assertThat(Run.refused(
                                "train",
                                "heads",
                                tracks,
                                "--truth",
                                write("t.csv", "time,track,direction", "99,1,90"),
                                "--out",
                                model)
                        .err())
                .contains("no label falls on a track");
        assertThat(model).doesNotExist();
    }

    @Test
    void learnsFromCropsAndKeepsThemWhenTracksFollow() throws IOException {
        Path crops = folder.resolve("crops");
        Path model = folder.resolve("model");
        List<String> labels = new ArrayList<>(List.of("image,direction"));
        for (int i = 0; i < 24; i++) {
            int degrees = i % 2 * 180;
            BufferedImage image = new BufferedImage(40, 40, BufferedImage.TYPE_INT_RGB);
            for (int pixel = 0; pixel < 1600; pixel++) {
                image.setRGB(pixel % 40, pixel / 40, (pixel % 40 > 14 + i / 2) == (degrees == 0) ? 0xE0B090 : 0x302010);
            }
            ImageIO.write(
                    image,
                    "png",
                    Files.createDirectories(crops.resolve("" + degrees))
                            .resolve(i + ".png")
                            .toFile());
            labels.add(degrees + "/" + i + ".png," + degrees);
        }
        Run.ok("train", "heads", crops, "--out", model);
        HeadModel bySubfolder = ModelFolder.of(model).read(HeadModel.FORMAT);
        assertThat(bySubfolder.crops()).hasSize(32);

        Run.ok(
                "train",
                "heads",
                pair(10),
                "--truth",
                write("t.csv", "time,track,direction", "3,1,40", "3,2,140"),
                "--out",
                model);
        HeadModel both = ModelFolder.of(model).read(HeadModel.FORMAT);
        assertThat(both.crops()).isEqualTo(bySubfolder.crops());
        assertThat(both.terms()).isNotEqualTo(bySubfolder.terms());

        Files.write(crops.resolve("labels.csv"), labels);
        assertThat(Run.ok("train", "heads", crops, "--out", model).err()).contains("24 crops");
        Files.writeString(crops.resolve("0/2.png"), "not an image");
        assertThat(Run.refused("train", "heads", crops, "--out", model).err())
                .contains("labels.csv, line 4", "0/2.png");
    }

    @Test
    void benchSolvesInstancesAndNamesABrokenOne() throws IOException {
        write("triangle.txt", "3", "5 -4", "2");
        Run.ok("bench", "clustering", folder, "--out", out());
        assertThat(Files.readAllLines(out()))
                .containsExactly("instance,node,cluster", "triangle,0,0", "triangle,1,0", "triangle,2,1");
        Files.delete(out());
        write("truncated.txt", "3", "5 -4");
        assertThat(Run.refused("bench", "clustering", folder, "--out", out()).err())
                .contains("truncated.txt, line 3", "3 weights");
        assertThat(out()).doesNotExist();
    }
}
