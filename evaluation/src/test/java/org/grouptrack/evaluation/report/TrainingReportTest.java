package org.grouptrack.evaluation.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.learning.Training.Epoch;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Weights;
import org.grouptrack.linker.model.Weights.AlphaBeta;
import org.grouptrack.linker.model.Weights.PairBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.NodeList;

class TrainingReportTest {
    private static final Weights WEIGHTS = new Weights(
            Map.of("across", Map.of("hsv", new AlphaBeta(1, -2))),
            List.of(new PairBlock("R&D <1>", "gate", Map.of("hsv", new AlphaBeta(0.5, 0)))));
    private static final LinkerModel MODEL = LinkerModel.UNTRAINED.withWeights(Level.VISITS, WEIGHTS);

    @TempDir
    Path folder;

    private List<String> labels(String picture) throws Exception {
        NodeList texts = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("report").resolve(picture).toFile())
                .getElementsByTagName("text");
        return IntStream.range(0, texts.getLength())
                .mapToObj(i -> texts.item(i).getTextContent())
                .toList();
    }

    @Test
    void aPairShowsTheSharedBlockPlusItsOwn() throws Exception {
        Path page = new TrainingReport(List.of("gate", "R&D <1>", "quad"))
                .importance(MODEL, Level.VISITS, GroundMode.SHARED)
                .transits(MODEL)
                .write(folder);
        assertThat(labels("importance-visits.svg"))
                .contains("R&D <1>")
                .filteredOn(label -> label.startsWith("3."))
                .containsExactlyInAnyOrder("3.5", "3.5", "3.0", "3.0", "3.0", "3.0");
        assertThat(page).content().contains("importance-visits.svg").doesNotContain("transit-times.svg");
    }

    @Test
    void convergenceIsDrawnEvenWhenThereWasNothingToLearn() throws Exception {
        new TrainingReport(List.of("gate"))
                .convergence("visits", List.of(new Epoch(1, 8, 1), new Epoch(2, 4, 3)))
                .convergence("members", List.of(new Epoch(1, 0, 0)))
                .write(folder);
        assertThat(labels("convergence.svg")).contains("last duality gap 25.0%", "last duality gap 0.0%");
        assertThat(folder.resolve("report/convergence.svg")).content().doesNotContain("NaN");
    }
}
