package org.grouptrack.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelFormatTest {
    record Sample(double bias, List<Double> weights) {}

    private static final ModelFormat<Sample> FORMAT = new ModelFormat<>("sample", 1, Sample.class);
    private static final Sample MODEL = new Sample(0.5, List.of(1 / 3.0, -2.0));

    @Test
    void readsBackExactlyWhatItWrote() {
        assertThat(FORMAT.read(FORMAT.write(MODEL), "f")).isEqualTo(MODEL);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"version\" : 1|\"version\" : 2|upgrade GroupTrack",
                "sample|other|not a GroupTrack 'sample' model",
                "bias|bais|damaged",
                "0.5|null|damaged",
                "}|]|line"
            })
    void refusesANewerForeignOrDamagedModel(String part, String replacement, String cause) {
        assertThatThrownBy(() -> FORMAT.read(FORMAT.write(MODEL).replace(part, replacement), "sample.json"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("sample.json", cause);
    }
}
