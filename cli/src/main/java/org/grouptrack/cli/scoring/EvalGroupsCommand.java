package org.grouptrack.cli.scoring;

import java.nio.file.Path;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.evaluation.measures.GroupScores;
import org.jspecify.annotations.Nullable;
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
            paramLabel = "TIME",
            description = "Score from this time on, written as in the tracks file, to leave out a training part.")
    @Nullable
    String from;

    @Override
    public void run() {
        TracksFile file = units.tracks(tracks);
        ScoredTracks scored = new ScoredTracks(tracks, file);
        double fromSeconds = from == null ? Double.NEGATIVE_INFINITY : UnitOptions.seconds("--from", from, file);
        GroupScores scores = truthChanges(file)
                ? GroupScores.ofChanging(
                        file.all(), scored.changingGroups(truth), scored.result(result, "group"), fromSeconds)
                : GroupScores.of(file.all(), scored.groups(truth), scored.result(result, "group"), fromSeconds);
        spec.commandLine().getOut().println(ScoreJson.of(scores).toPrettyString());
    }

    private boolean truthChanges(TracksFile file) {
        try (CsvTable table = CsvTable.withTimes(truth, file.ticks(), "track", "group")) {
            return table.has("start") && table.has("end");
        }
    }
}
