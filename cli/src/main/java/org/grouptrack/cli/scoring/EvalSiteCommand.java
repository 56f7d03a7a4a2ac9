package org.grouptrack.cli.scoring;

import java.nio.file.Path;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.internal.UnitOptions;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.measures.SiteScores;
import org.grouptrack.evaluation.measures.TruthFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Scores a whole site, from tracks to identities. */
@Command(
        name = "site",
        description = "Prints MITRE, IDF1 and the F1 across cameras over one sample per person and second, as JSON.",
        footer = {
            "",
            "Examples:",
            "  grouptrack eval site tracks.csv truth.csv out/memberships.csv",
            "  grouptrack eval site tracks.csv truth.csv out/people.csv --people"
        })
final class EvalSiteCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "TRACKS.csv", description = "time,camera,track,x,y")
    Path tracks;

    @Parameters(index = "1", paramLabel = "TRUTH.csv", description = "camera,track,group")
    Path truth;

    @Parameters(index = "2", paramLabel = "MEMBERSHIPS.csv", description = "start,end,camera,track,identity")
    Path result;

    @Option(
            names = "--people",
            description = "Score who is who: give people.csv for MEMBERSHIPS.csv, and a truth with a person column.")
    boolean people;

    @Mixin
    UnitOptions units = new UnitOptions();

    @Override
    public void run() {
        TracksFile file = units.tracks(tracks);
        ScoredTracks scored = new ScoredTracks(tracks, file);
        LinkScores scores = SiteScores.of(
                file.all(),
                scored.labels(truth, people ? TruthFiles.people(truth) : TruthFiles.site(truth)),
                scored.result(result, people ? "person" : "identity"));
        spec.commandLine().getOut().println(ScoreJson.of(scores).toPrettyString());
    }
}
