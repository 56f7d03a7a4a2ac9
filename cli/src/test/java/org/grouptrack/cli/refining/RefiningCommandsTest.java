package org.grouptrack.cli.refining;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RefiningCommandsTest {
    private static final String PAIRS = "track,group\n0a,0\n0b,0\n1a,1\n1b,1\n";

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void trainingLearnsASiteWhereCompanionsKeepTheirDistance() throws IOException {
        Path model = folder.resolve("model");
        assertThat(train("topology", 2, PAIRS, model)).isZero();
        assertThat(train("energy", 2, PAIRS, model)).isZero();

        TopologyModel topology = ModelFolder.of(model).read(TopologyModel.FORMAT);
        assertThat(topology.lambdaSparseMetres()).isEqualTo(2);
        assertThat(topology.lambdaDenseMetres())
                .isEqualTo(TopologyModel.FORMAT.builtIn().lambdaDenseMetres());
        assertThat(ModelFolder.of(model).read(EnergyModel.FORMAT).socialMetres().get(0))
                .isEqualTo(2);
        assertThat(err.toString().lines()).hasSize(2).allMatch(line -> line.contains("0.000 group errors"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"topology", "energy"})
    void trainingRefusesLabelsWithoutGroupsAndPositionsInPixels(String refiner) throws IOException {
        Path model = folder.resolve("model");
        assertThat(train(refiner, 1, "track,group\n0a,0\n0b,1\n", model)).isEqualTo(2);
        assertThat(err.toString()).contains("groups.csv");
        assertThat(train(refiner, 60, PAIRS, model)).isEqualTo(2);
        assertThat(err.toString()).contains("positions must be metres");
        assertThat(model).doesNotExist();
    }

    /** With a social distance of a few centimetres there are no groups, and so no virtual node. */
    @ParameterizedTest
    @ValueSource(strings = {"topology", "energy"})
    void trackUsesTheModelThatItIsGiven(String refiner) throws IOException {
        Path model = folder.resolve("model");
        ModelFolder.write(model, TopologyModel.FORMAT, new TopologyModel(0.7, 0.01, 0.01));
        ModelFolder.write(model, EnergyModel.FORMAT, new EnergyModel(0.1, 1, 1, 1, 0.6, List.of(0.01, 0.01, 0.01)));
        Path sequence = pairWithOneHidden();
        Path result = folder.resolve("result.txt");

        assertThat(run("track", sequence, "--refine", refiner, "--out", result)).isZero();
        assertThat(Files.readAllLines(result)).hasSize(160);
        assertThat(run("track", sequence, "--refine", refiner, "--model", model, "--out", result))
                .isZero();
        assertThat(Files.readAllLines(result)).hasSize(130);
    }

    @Test
    void theBenchmarkShowsWhatTheGroupsAdd() throws IOException {
        assertThat(run("bench", "refiners", pairWithOneHidden(), "--passes", 1)).isZero();
        List<String[]> rows =
                out.toString().lines().skip(2).map(line -> line.split(" +")).toList();
        assertThat(rows.stream().map(row -> row[1] + " " + row[2] + " " + row[4]))
                .containsExactly(
                        "topology on 100.0",
                        "topology off 81.3",
                        "energy on 100.0",
                        "energy off 81.3",
                        "social on 100.0",
                        "social off 81.3");
    }

    @ParameterizedTest
    @CsvSource({"--passes, 0, --passes must", "--look-ahead, NaN, --look-ahead must", "--passes, 1, gt/gt.txt"})
    void theBenchmarkRefusesWrongArguments(String option, String value, String message) {
        assertThat(run("bench", "refiners", folder, option, value)).isEqualTo(2);
        assertThat(err.toString()).contains(message);
        assertThat(out.toString()).isEmpty();
    }

    /** Two pairs that walk side by side, far from each other. */
    private int train(String refiner, double apart, String truth, Path model) throws IOException {
        StringBuilder tracks = new StringBuilder("time,track,x,y\n");
        for (int time = 0; time < 20; time++) {
            for (int pair = 0; pair < 2; pair++) {
                tracks.append(time + "," + pair + "a," + time + "," + 200 * pair + "\n");
                tracks.append(time + "," + pair + "b," + time + "," + (200 * pair + apart) + "\n");
            }
        }
        return run(
                "train",
                refiner,
                Files.writeString(folder.resolve("tracks.csv"), tracks),
                "--truth",
                Files.writeString(folder.resolve("groups.csv"), truth),
                "--out",
                model);
    }

    /** Eight seconds of a pair, of whom the one behind goes undetected for the last three. */
    private Path pairWithOneHidden() throws IOException {
        Path sequence = folder.resolve("pair");
        StringBuilder truth = new StringBuilder();
        StringBuilder detections = new StringBuilder();
        for (int frame = 1; frame <= 80; frame++) {
            String front = frame + ",1," + (20 + 5 * frame) + ",100,40,100,1,-1,-1,-1\n";
            String behind = frame + ",2," + (30 + 5 * frame) + ",85,40,100,1,-1,-1,-1\n";
            truth.append(front).append(behind);
            detections.append(front).append(frame <= 50 ? behind : "");
        }
        Files.writeString(Files.createDirectories(sequence.resolve("gt")).resolve("gt.txt"), truth);
        Files.writeString(Files.createDirectories(sequence.resolve("det")).resolve("det.txt"), detections);
        Files.writeString(sequence.resolve("seqinfo.ini"), "frameRate=10\nimWidth=640\nimHeight=270\n");
        return sequence;
    }

    private int run(Object... arguments) {
        return GroupTrack.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    }
}
