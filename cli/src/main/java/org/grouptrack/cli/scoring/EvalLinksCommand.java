package org.grouptrack.cli.scoring;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.measures.ResultFiles;
import org.grouptrack.evaluation.measures.TruthFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores the identities of observations. */
@Command(
        name = "links",
        description = "Prints MITRE, IDF1, the F1 across cameras and the F1 of each camera pair, as JSON.",
        footer = {"", "Example:", "  grouptrack eval links truth.csv out/links.csv"})
final class EvalLinksCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "TRUTH.csv", description = "observation,camera,identity")
    Path truthFile;

    @Parameters(index = "1", paramLabel = "LINKS.csv", description = "observation,identity")
    Path resultFile;

    @Override
    public void run() {
        List<LinkLabel> truth = TruthFiles.links(truthFile);
        if (truth.get(0).camera().isEmpty()) {
            throw BadInputException.at(
                    truthFile, 1, "the header lacks the column camera; the truth comes first, then the result");
        }
        Map<String, String> identities = ResultFiles.links(resultFile);
        ObjectNode json = ScoreJson.of(LinkScores.of(truth, identities));
        ArrayNode pairs = json.putArray("cameraPairs");
        LinkScores.byCameraPair(truth, identities)
                .forEach((pair, figures) -> ScoreJson.put(
                        pairs.addObject().put("first", pair.first()).put("second", pair.second()), figures));
        spec.commandLine().getOut().println(json.toPrettyString());
    }
}
