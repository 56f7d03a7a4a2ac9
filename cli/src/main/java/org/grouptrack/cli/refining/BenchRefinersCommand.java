package org.grouptrack.cli.refining;

import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.evaluation.tracking.DevelopmentScenes;
import org.grouptrack.evaluation.tracking.Sequence;
import org.grouptrack.evaluation.tracking.TrackingScore;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.refining.Refiner;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;
import org.grouptrack.groups.topology.TopologyModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "refiners",
        description = {
            "Scores and times each refiner, with and without its group terms.",
            "Speed is the refiner's alone, in CPU time on one thread; the fastest pass counts."
        },
        footer = "%nExample:%n  grouptrack bench refiners data/mot/mot15 data/mot/mot17")
final class BenchRefinersCommand implements Runnable {
    private static final String HEADER = "%-12s %-9s %-6s %5s %5s %5s %8s %12s %9s %9s%n";
    private static final String ROW = "%-12s %-9s %-6s %5.1f %5.1f %5.1f %8d %12s %9s %9d%n";
    private static final int MOST_PASSES = 1000;

    @Spec
    CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "DIR",
            description = "A MOTChallenge sequence with its truth, or a folder of them that is scored as one set.")
    List<Path> folders = new ArrayList<>();

    @Option(
            names = "--development",
            description =
                    "Uses the scenes on which the settings are chosen, mostly simulated. DIR then holds crowds and mot.")
    boolean development;

    @Option(names = "--look-ahead", paramLabel = "SECONDS", description = "Default: ${DEFAULT-VALUE}.")
    double lookAheadSeconds = (double) RefinerSettings.RECORDED.lookAhead().toSeconds();

    @Option(names = "--passes", paramLabel = "N", description = "Passes over each set. Default: ${DEFAULT-VALUE}.")
    int passes = 3;

    @Option(names = "--model", paramLabel = "DIR", description = "A model folder; the built-in models stand in.")
    @Nullable
    Path model;

    /** One pass of one refiner over a set. */
    private record Pass(List<List<TrackedFrame>> results, double cpuSeconds, long exhaustedWindows) {}

    @Override
    public void run() {
        if (passes < 1 || passes > MOST_PASSES) {
            throw new BadInputException("--passes must be from 1 to " + MOST_PASSES + ", but is " + passes);
        }
        RefinerSettings settings = settings();
        TopologyModel topology = ModelFolder.of(model).read(TopologyModel.FORMAT);
        EnergyModel energy = ModelFolder.of(model).read(EnergyModel.FORMAT);
        List<List<Sequence>> sets = folders.stream().map(this::read).toList();
        PrintWriter out = spec.commandLine().getOut();
        out.printf(
                HEADER,
                "set",
                "refiner",
                "groups",
                "HOTA",
                "MOTA",
                "IDF1",
                "switches",
                "frames/CPU-s",
                "real time",
                "exhausted");
        for (int i = 0; i < sets.size(); i++) {
            String name = development
                    ? "development"
                    : String.valueOf(folders.get(i).toAbsolutePath().normalize().getFileName());
            List<List<TrackedFrame>> online =
                    sets.get(i).stream().map(Sequence::track).toList();
            for (RefinerKind kind : RefinerKind.values()) {
                for (boolean groups : kind == RefinerKind.NONE ? List.of(false) : List.of(true, false)) {
                    Pass pass = fastest(online, () -> kind.create(settings.withGroupTerms(groups), topology, energy));
                    print(name, kind, groups, sets.get(i), pass);
                }
            }
        }
    }

    private RefinerSettings settings() {
        long most = RefinerSettings.MAX_LOOK_AHEAD.toSeconds();
        if (!(lookAheadSeconds >= 0 && lookAheadSeconds <= most)) {
            throw new BadInputException("--look-ahead must be from 0 to " + most + ", but is " + lookAheadSeconds);
        }
        return RefinerSettings.RECORDED.withLookAhead(Duration.ofMillis(Math.round(1000 * lookAheadSeconds)));
    }

    private List<Sequence> read(Path folder) {
        if (development) {
            return DevelopmentScenes.all(folder);
        }
        List<Sequence> sequences =
                Files.exists(folder.resolve("gt/gt.txt")) ? List.of(Sequence.read(folder)) : Sequence.readAll(folder);
        if (sequences.isEmpty()) {
            throw BadInputException.in(folder, "neither it nor a folder in it has a gt/gt.txt");
        }
        return sequences;
    }

    private Pass fastest(List<List<TrackedFrame>> online, Supplier<Refiner> refiners) {
        Pass fastest = pass(online, refiners);
        for (int i = 1; i < passes; i++) {
            Pass next = pass(online, refiners);
            fastest = next.cpuSeconds < fastest.cpuSeconds ? next : fastest;
        }
        return fastest;
    }

    private static Pass pass(List<List<TrackedFrame>> online, Supplier<Refiner> refiners) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long started = clock.getCurrentThreadCpuTime();
        List<List<TrackedFrame>> results = new ArrayList<>();
        long exhausted = 0;
        for (List<TrackedFrame> frames : online) {
            Refiner refiner = refiners.get();
            results.add(refiner.refineAll(frames));
            exhausted += refiner.exhaustedWindows();
        }
        return new Pass(results, Math.max(1, clock.getCurrentThreadCpuTime() - started) / 1e9, exhausted);
    }

    private void print(String set, RefinerKind kind, boolean groups, List<Sequence> sequences, Pass pass) {
        TrackingScore score = TrackingScore.EMPTY;
        long frames = 0;
        double footageSeconds = 0;
        for (int i = 0; i < sequences.size(); i++) {
            List<TrackedFrame> result = pass.results.get(i);
            score = score.plus(sequences.get(i).score(result));
            frames += result.size();
            footageSeconds += result.isEmpty()
                    ? 0
                    : result.get(result.size() - 1).seconds() - result.get(0).seconds();
        }
        boolean refines = kind != RefinerKind.NONE;
        spec.commandLine()
                .getOut()
                .printf(
                        Locale.ROOT,
                        ROW,
                        set,
                        kind,
                        !refines ? "-" : groups ? "on" : "off",
                        score.hota(),
                        score.mota(),
                        score.idf1(),
                        score.switches(),
                        refines ? Long.toString(Math.round(frames / pass.cpuSeconds)) : "-",
                        refines ? Math.round(footageSeconds / pass.cpuSeconds) + "x" : "-",
                        pass.exhaustedWindows)
                .flush();
    }
}
