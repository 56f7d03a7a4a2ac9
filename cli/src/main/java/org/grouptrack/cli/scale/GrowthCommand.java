package org.grouptrack.cli.scale;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.evaluation.scale.LinkerCost;
import org.grouptrack.evaluation.scale.Load;
import org.grouptrack.evaluation.simulation.CampusSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench growth}. */
@Command(
        name = "growth",
        description = "Measures the linker's time and memory at ten times the cameras, and at ten times the duration.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench growth --cameras 100"})
final class GrowthCommand extends ScaleCommand {
    private static final int FACTOR = 10;

    @Option(names = "--cameras", description = "Of the base case.")
    private int cameras = 100;

    @Option(names = "--seconds", description = "The simulated time of the base case.")
    private int seconds = 600;

    @Option(names = "--members", description = "Observations carry their members' tracklets.")
    private boolean members;

    @Override
    void measure(Lifetime lifetime) {
        // The first two runs warm the JVM up.
        cost(cameras, positive("--seconds", seconds));
        cost(cameras, seconds);
        // The base case is short, so it is run as often as makes up a large one, around them, to even out the machine.
        List<LinkerCost> bases = new ArrayList<>();
        repeatBase(3, bases);
        LinkerCost wide = cost(FACTOR * cameras, seconds);
        repeatBase(4, bases);
        LinkerCost lengthy = cost(cameras, FACTOR * seconds);
        repeatBase(3, bases);
        LinkerCost base = new LinkerCost(
                bases.get(0).observations(),
                bases.stream().mapToDouble(LinkerCost::seconds).average().orElseThrow(),
                bases.stream().mapToDouble(LinkerCost::megabytes).average().orElseThrow());
        print("cameras  simulated s  observations  CPU s  times  heap MB  times");
        row(cameras, seconds, base, base);
        row(FACTOR * cameras, seconds, wide, base);
        row(cameras, FACTOR * seconds, lengthy, base);
    }

    private void repeatBase(int times, List<LinkerCost> costs) {
        for (int i = 0; i < times; i++) {
            costs.add(cost(cameras, seconds));
        }
    }

    private LinkerCost cost(int count, int simulatedSeconds) {
        CampusSettings campus = campus(count);
        return LinkerCost.measure(linker(campus), new Load(campus, members), simulatedSeconds);
    }

    private void row(int count, int simulatedSeconds, LinkerCost cost, LinkerCost base) {
        print(
                "%7d  %11d  %12d  %5.1f  %5.1f  %7.1f  %5.1f",
                count,
                simulatedSeconds,
                cost.observations(),
                cost.seconds(),
                cost.seconds() / base.seconds(),
                cost.megabytes(),
                cost.megabytes() / base.megabytes());
    }
}
