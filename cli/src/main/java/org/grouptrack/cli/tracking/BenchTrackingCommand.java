package org.grouptrack.cli.tracking;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.evaluation.tracking.DevelopmentScenes;
import org.grouptrack.evaluation.tracking.Sequence;
import org.grouptrack.evaluation.tracking.TrackingScore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "tracking",
        description = "Scores online association, with no refiner, on each sequence of a set and on all together.",
        footer = "%nExample:%n  grouptrack bench tracking data/mot/mot17")
final class BenchTrackingCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A folder of MOTChallenge sequences with their truth.")
    Path folder;

    @Option(
            names = "--development",
            description = "Uses the mostly simulated scenes that chose the settings. DIR holds crowds and mot.")
    boolean development;

    @Override
    public void run() {
        List<Sequence> sequences =
                development ? DevelopmentScenes.withColours(DevelopmentScenes.all(folder)) : Sequence.readAll(folder);
        if (sequences.isEmpty()) {
            throw BadInputException.in(folder, "no folder in it has a gt/gt.txt");
        }
        PrintWriter out = spec.commandLine().getOut();
        TrackingScore all = TrackingScore.EMPTY;
        for (Sequence sequence : sequences) {
            TrackingScore score = sequence.score(sequence.track());
            out.printf(Locale.ROOT, "%-24s %s%n", sequence.name(), score).flush();
            all = all.plus(score);
        }
        out.printf(Locale.ROOT, "%-24s %s%n", "all", all).flush();
    }
}
