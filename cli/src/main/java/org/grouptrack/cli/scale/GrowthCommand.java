package org.grouptrack.cli.scale;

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
        LinkerCost base = cost(cameras, seconds);
        print("cameras  simulated s  observations  CPU s  times  heap MB  times");
        row(cameras, seconds, base, base);
        row(FACTOR * cameras, seconds, cost(FACTOR * cameras, seconds), base);
        row(cameras, FACTOR * seconds, cost(cameras, FACTOR * seconds), base);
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
