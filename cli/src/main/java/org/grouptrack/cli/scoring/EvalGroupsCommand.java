package org.grouptrack.cli.scoring;

import java.nio.file.Path;
import java.util.List;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.GroupScores;
import org.grouptrack.evaluation.measures.ResultFiles;
import org.grouptrack.evaluation.measures.TruthFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores the groups found in tracks. */
@Command(
        name = "groups",
        description = "Prints G-MITRE, pairwise F1, match rate and Cohen's kappa, as JSON.",
        footer = {"", "Example:", "  grouptrack eval groups tracks.csv truth.csv groups.csv --from 60"})
final class EvalGroupsCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "TRACKS.csv", description = "time,track,x,y")
    Path tracks;

    @Parameters(index = "1", paramLabel = "TRUTH.csv", description = "track,group, and start,end where groups change")
    Path truth;

    @Parameters(index = "2", paramLabel = "GROUPS.csv", description = "start,end,track,group")
    Path result;

    @Mixin
    UnitOptions units = new UnitOptions();

    @Option(
            names = "--from",
            paramLabel = "SECONDS",
            description = "Score from this time on, to leave out a training part.")
    double from = Double.NEGATIVE_INFINITY;

    @Override
    public void run() {
        List<Tracklet> people = units.tracks(tracks).all();
        GroupScores scores = truthChanges()
                ? GroupScores.ofChanging(
                        people, ResultFiles.memberships(truth, "group"), ResultFiles.memberships(result, "group"), from)
                : GroupScores.of(people, TruthFiles.groups(truth), ResultFiles.memberships(result, "group"), from);
        spec.commandLine().getOut().println(ScoreJson.of(scores).toPrettyString());
    }

    private boolean truthChanges() {
        try (CsvTable table = CsvTable.open(truth, "track", "group")) {
            return table.has("start") && table.has("end");
        }
    }
}
