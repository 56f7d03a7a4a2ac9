package org.grouptrack.agent.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ObservationsFileTest {
    private static final String FIRST = "{\"id\":\"a\",\"camera\":\"c\",\"size\":2,\"path\":[[0,1,2],[1,2,3]]}";

    @TempDir
    Path folder;

    private List<Observation> read(String text) throws IOException {
        return ObservationsFile.read(Files.writeString(folder.resolve("seen.jsonl"), text))
                .observations();
    }

    @Test
    void readsBackWhatWasWritten() throws IOException {
        float[] hsv = new float[Appearance.HSV_BINS];
        Arrays.fill(hsv, 1f / hsv.length);
        byte[] sift = new byte[2 * Appearance.SIFT_LENGTH];
        Arrays.fill(sift, (byte) 200);
        Appearance look = new Appearance(hsv, sift, List.of(new float[] {0.1f, -3}, new float[] {7, 1e-9f}));
        Trajectory path =
                Trajectory.of(new double[] {1774099800.1, 1774099800.2}, new double[] {0.1, 1 / 3.0}, new double[2]);
        Observation written = new Observation(
                "o", "c", 2, path, look, List.of(new Tracklet("c", "7", path, look, true, OptionalDouble.empty())));
        assertThat(read(ObservationLine.of(written))).containsExactly(written);
    }

    @Test
    void orderRepeatsAndSpellingMakeNoDifference() throws IOException {
        String second = FIRST.replace("\"a\"", "\"b\"").replace("[0,", "[0.5,");
        String retyped =
                "{\"Camera\":\"c\",\"ID\":\"a\",\"size\":2.0,\"hsv\":null,\"note\":1,\"path\":[[\"1\",2,3],[0,1,2]]}";
        assertThat(read("\uFEFF" + second + "\r\n\r\n" + retyped + "\r\n" + second))
                .hasSize(2)
                .isEqualTo(read(FIRST + "\n" + second));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "\"size\":2|\"size\":0|size must be",
                "\"size\":2|\"size\":3|already used on line 1",
                "\"size\":2|\"size\":2,\"hsv\":[1]|24 bins",
                "\"size\":2|\"size\":2,\"sift\":[[1,2]]|128 values",
                "\"camera\":\"c\",|``|camera is missing",
                "[0,1,2]|[0,Infinity,2]|x 'Infinity' is not a finite number",
                "[0,1,2]|[0,1]|[time,x,y]",
                "[0,1,2],[1,2,3]|``|no points",
                "]]}|]|not one valid JSON object"
            })
    void namesTheFileTheLineAndTheCause(String part, String replacement, String cause) {
        assertThatThrownBy(() -> read(FIRST + "\n" + FIRST.replace(part, replacement)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("seen.jsonl, line 2", cause);
    }

    @Test
    void readsOneArrayInAnyLayoutAndNamesItsLines() throws IOException {
        String second = FIRST.replace("\"a\"", "\"b}\\\"{\"");
        List<Observation> lines = read(FIRST + "\n" + second);

        assertThat(read("[" + FIRST + "," + second + "]")).hasSize(2).isEqualTo(lines);
        assertThat(read("\uFEFF\r\n[\r\n" + (FIRST + "," + second).replace(",", ",\r\n    ") + "\r\n]\r\n"))
                .isEqualTo(lines);
        assertThatThrownBy(() -> read("\n[\n" + FIRST + ",\n{}]")).hasMessageContaining("line 4: id is missing");
        assertThatThrownBy(() -> read("[" + FIRST + ",")).hasMessageContaining("cut off");
    }

    @Test
    void anArrayMayHaveCommentsAboveWithinAndBelowIt() throws IOException {
        String commented =
                "# exported today\r\n\r\n  // by hand\n[\n// the first\n" + FIRST + ", # and last\n%s]\n# end";

        assertThat(read(commented.formatted(""))).hasSize(1).isEqualTo(read(FIRST));
        assertThatThrownBy(() -> read(commented.formatted("{}"))).hasMessageContaining("line 7: id is missing");
        assertThatThrownBy(() -> read(FIRST + "\n[" + FIRST + "]")).hasMessageContaining("line 2");
    }

    @Test
    void skipsRowsWithoutAPositionAndJoinsCamerasThatDifferInCase() throws IOException {
        String gappy = FIRST.replace("[1,2,3]", "[0.5,NaN,1],[0.7,null,null],[1,2,3]");

        assertThat(read(gappy)).isEqualTo(read(FIRST));
        assertThat(read(FIRST + "\n" + FIRST.replace("\"a\"", "\"b\"").replace("\"c\"", "\"C\"")))
                .extracting(Observation::camera)
                .containsExactly("C", "C");
    }

    @Test
    void refusesLinesPastItsLimits() {
        assertThatThrownBy(() -> read("{\"a\":" + "[".repeat(100))).hasMessageContainingAll("line 1", "nesting depth");
        assertThatThrownBy(() -> read("{\"a\":[" + "1,".repeat(ObservationParser.MAX_TOKENS) + "1]}"))
                .hasMessageContainingAll("line 1", "300000");
    }
}
