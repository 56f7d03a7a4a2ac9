package org.grouptrack.cli.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.site.ModelOptions.Layout;
import org.grouptrack.core.site.ModelOptions.Normalisation;
import org.grouptrack.core.site.ModelOptions.Provider;
import org.grouptrack.core.site.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelKeysTest {
    @TempDir
    Path folder;

    @Test
    void aKnownNameStaysANameUnlessAFileHasIt() throws IOException {
        Path own = Files.createFile(folder.resolve("osnet_x0_25"));

        Source source = source("detector: yolox_nano, embedder: osnet_x0_25");

        assertThat(source.detector()).contains("yolox_nano");
        assertThat(source.embedder()).contains(own.toString());
    }

    @Test
    void whatIsStatedOfAModelReachesItsFootage() throws IOException {
        FootageSettings footage = Sources.footage(source(
                        "detector: {model: d.onnx, layout: corners, normalisation: bgr-0-255, class: 1, providers: [cuda, cpu]},"
                                + " embedder: {model: osnet_x0_25, providers: coreml}")
                .besideLiveCameras());

        assertThat(footage.detector()).hasToString(folder.resolve("d.onnx").toString());
        assertThat(footage.detectorOptions())
                .isEqualTo(new ModelOptions(
                        Optional.of(Layout.CORNERS),
                        Optional.of(Normalisation.BGR_0_255),
                        OptionalInt.of(1),
                        List.of(Provider.CUDA, Provider.CPU)));
        assertThat(footage.embedderOptions().providers()).containsExactly(Provider.COREML);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "detector: osnet_x0_25|give it as embedder",
                "detector: {layout: corners}|model is missing",
                "detector: {model: a, layout: ssd}|one of yolox, yolov5, yolov8, corners, yolov7-nms",
                "detector: {model: a, providers: [gpu]}|one of cpu, cuda",
                "embedder: {model: a, layout: yolox}|unknown key"
            })
    void namesTheLineAndTheCause(String keys, String message) {
        assertThatThrownBy(() -> source(keys))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("line 3", message);
    }

    private Source source(String keys) throws IOException {
        String site = "site: s\ncameras:\n  - {id: c, source: {video: v.mp4, " + keys + "}}\n";
        return SiteFile.read(Files.writeString(folder.resolve("site.yaml"), site))
                .camera("c")
                .source()
                .orElseThrow();
    }
}
