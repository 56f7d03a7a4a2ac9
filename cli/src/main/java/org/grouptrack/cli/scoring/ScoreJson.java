package org.grouptrack.cli.scoring;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.grouptrack.evaluation.measures.Figures;
import org.grouptrack.evaluation.measures.GroupScores;
import org.grouptrack.evaluation.measures.LinkScores;

/** Scores as the JSON that {@code eval} prints: percentages to one decimal. */
final class ScoreJson {
    private ScoreJson() {}

    static ObjectNode of(LinkScores scores) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        put(json.putObject("overall"), scores.overall());
        put(json.putObject("within"), scores.within());
        put(json.putObject("across"), scores.across());
        return json.put("idf1", round(scores.idf1(), 1));
    }

    static ObjectNode of(GroupScores scores) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        put(json.putObject("gmitre"), scores.gmitre());
        put(json.putObject("pairwise"), scores.pairwise());
        return json.put("match", round(scores.match(), 1)).put("kappa", round(scores.kappa(), 2));
    }

    static void put(ObjectNode json, Figures figures) {
        json.put("p", round(figures.precision(), 1))
                .put("r", round(figures.recall(), 1))
                .put("f1", round(figures.f1(), 1));
    }

    private static double round(double value, int decimals) {
        return new BigDecimal(value).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue();
    }
}
