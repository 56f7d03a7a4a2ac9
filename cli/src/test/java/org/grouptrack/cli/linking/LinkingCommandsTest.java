package org.grouptrack.cli.linking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinkingCommandsTest {
    @TempDir
    Path folder;

    private final StringWriter err = new StringWriter();

    private int run(String line) {
        String[] words = Arrays.stream(line.split(" "))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toArray(String[]::new);
        return GroupTrack.commandLine()
                .setOut(new PrintWriter(new StringWriter()))
                .setErr(new PrintWriter(err, true))
                .execute(words);
    }

    private void simulate(String source) {
        assertThat(run("simulate --out @campus --cameras 3 --seconds 90 --source " + source))
                .isZero();
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    @Test
    void linksEveryObservationWithAModelTrainedOnHalfTheLabels() throws IOException {
        simulate("observations");
        List<String> truth = lines("campus/truth.csv");
        Files.write(folder.resolve("half.csv"), truth.subList(0, truth.size() / 2));

        assertThat(run("train linker @campus/observations.jsonl --truth @half.csv --seed 3 --out @model"))
                .isZero();
        assertThat(run("link @campus/observations.jsonl --model @model --out @links.csv"))
                .isZero();

        assertThat(err.toString()).contains("that have a label");
        assertThat(lines("links.csv")).hasSameSizeAs(truth).startsWith("observation,identity");
        assertThat(folder.resolve("model/report")).isNotEmptyDirectory();
    }

    @Test
    void linkUsesTheMethodThatTheModelWasTrainedWith() throws IOException {
        simulate("observations");
        run("train linker @campus/observations.jsonl --truth @campus/truth.csv --method paper --out @model");

        run("link @campus/observations.jsonl --model @model --out @implied.csv");
        run("link @campus/observations.jsonl --model @model --method paper --out @paper.csv");
        run("link @campus/observations.jsonl --model @model --method default --out @default.csv");

        assertThat(lines("implied.csv")).isEqualTo(lines("paper.csv")).isNotEqualTo(lines("default.csv"));
    }

    @Test
    void trainsBothModelsOfASiteFromItsTracks() {
        simulate("tracks");

        assertThat(run("train site @campus/site.yaml --truth @campus/truth.csv --out @model"))
                .isZero();

        assertThat(folder.resolve("model").resolve(GroupModel.FORMAT.fileName()))
                .exists();
        assertThat(ModelFolder.of(folder.resolve("model"))
                        .read(LinkerModel.FORMAT)
                        .members()
                        .pairs())
                .isNotEmpty();
    }

    @Test
    void trainsASiteFromDetectionsThatItTracksItself() throws IOException {
        StringBuilder rows = new StringBuilder();
        for (int frame = 1; frame <= 600; frame++) {
            rows.append(frame + ",-1," + (100 + 6 * (frame % 100)) + "," + (100 + 300 * (frame / 100 % 2))
                    + ",40,100,0.9\n");
        }
        Files.writeString(folder.resolve("det.txt"), rows);
        Files.writeString(folder.resolve("site.yaml"), """
                site: hall
                ground: per-camera
                cameras:
                  - id: door
                    source: {detections: det.txt, fps: 10}
                """);

        assertThat(run("train site @site.yaml --out @model")).as(err::toString).isZero();

        assertThat(ModelFolder.of(folder.resolve("model"))
                        .read(LinkerModel.FORMAT)
                        .site()
                        .views()
                        .extents())
                .containsOnlyKeys("door");
    }

    @Test
    void refusesTheTruthOfAnotherRecordingAndWritesNothing() throws IOException {
        simulate("observations");
        Files.writeString(folder.resolve("other.csv"), "observation,identity\nnowhere,g1\n");

        assertThat(run("train linker @campus/observations.jsonl --truth @other.csv --out @model"))
                .isEqualTo(2);

        assertThat(err.toString()).contains("other.csv", "nowhere");
        assertThat(folder.resolve("model")).doesNotExist();
    }

    @Test
    void linkUsesTheNewerModelOfAFolderThatHasBoth() throws IOException {
        simulate("observations");
        String train = "train linker @campus/observations.jsonl --truth @campus/truth.csv --out @model --method ";
        String link = "link @campus/observations.jsonl --model @model ";
        run(train + "default");
        Files.setLastModifiedTime(folder.resolve("model/linker.json"), FileTime.fromMillis(0));
        run(train + "paper");
        run(link + "--method paper --out @paper.csv");
        run(link + "--method default --out @default.csv");

        run(link + "--out @after-paper.csv");
        Files.setLastModifiedTime(folder.resolve("model/linker-paper.json"), FileTime.fromMillis(0));
        run(train + "default");
        run(link + "--out @after-default.csv");

        assertThat(lines("after-paper.csv")).isEqualTo(lines("paper.csv"));
        assertThat(lines("after-default.csv")).isEqualTo(lines("default.csv")).isNotEqualTo(lines("paper.csv"));
    }

    @Test
    void aSiteWithoutLabelsIsGroupedByTheModelThatItsFolderHolds() throws IOException {
        simulate("tracks");
        Files.writeString(folder.resolve("alone.csv"), "camera,track,group\n" + aloneRows());
        assertThat(run("train groups @campus/tracks.csv --truth @alone.csv --from-scratch --out @own"))
                .as(err::toString)
                .isZero();

        run("train site @campus/site.yaml --out @own");
        run("train site @campus/site.yaml --out @fresh");

        assertThat(lines("own/linker.json")).isNotEqualTo(lines("fresh/linker.json"));
    }

    /** Labels that put everyone in a group of their own. */
    private String aloneRows() throws IOException {
        return lines("campus/truth.csv").stream()
                .skip(1)
                .map(row -> row.split(",", -1))
                .map(row -> row[0] + "," + row[1] + "," + row[2] + "\n")
                .collect(Collectors.joining());
    }

    @Test
    void refusesAnUnwritableFolderBeforeTraining() {
        simulate("observations");

        assertThat(run("train linker @campus/observations.jsonl --out @campus/truth.csv"))
                .isEqualTo(2);
        assertThat(run("train site @campus/site.yaml --out @campus/truth.csv/model"))
                .isEqualTo(2);

        assertThat(err.toString()).contains("a folder is needed").doesNotContain("Learned", "no link to learn");
    }

    @Test
    void thePapersMethodNeedsLabels() {
        assertThat(run("train linker @any.jsonl --method paper --out @model")).isEqualTo(2);
        assertThat(err.toString()).contains("--truth");
    }
}
