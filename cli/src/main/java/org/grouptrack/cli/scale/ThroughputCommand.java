package org.grouptrack.cli.scale;

import java.io.IOException;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.scale.Load;
import org.grouptrack.evaluation.scale.Throughput;
import org.grouptrack.evaluation.simulation.CampusSettings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench throughput}. */
@Command(
        name = "throughput",
        description = "Times the linker and a pass-through Streams job on the same backlog.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench throughput --cameras 100 --seconds 1500"})
final class ThroughputCommand extends ScaleCommand {
    @Option(names = "--cameras", description = "All in one zone.")
    private int cameras = 100;

    @Option(names = "--seconds", description = "The simulated time in the backlog.")
    private int seconds = 1500;

    @Option(names = "--rounds", description = "Each on new topics; the first also warms the JVM up.")
    private int rounds = 3;

    @Option(names = "--members", description = "Observations carry their members' tracklets.")
    private boolean members;

    @Override
    void measure(Lifetime lifetime) throws IOException, InterruptedException {
        int windows = windows("--seconds", seconds);
        CampusSettings campus = campus(cameras);
        positive("--rounds", rounds);
        TestBed bed = new TestBed(lifetime);
        for (int round = 1; round <= rounds; round++) {
            Load load = new Load(campus, members);
            Site site = load.site("bench-" + round);
            Throughput result = Throughput.measure(
                    site,
                    linker(campus),
                    load,
                    windows,
                    bed.open(site),
                    bed.folder().resolve("state"));
            print(
                    "round %d, %d simulated observations: linker %.0f/s, pass-through %.0f/s, %.1f%%",
                    round,
                    result.observations(),
                    result.observations() / result.linkerSeconds(),
                    result.observations() / result.passThroughSeconds(),
                    100 * result.passThroughSeconds() / result.linkerSeconds());
        }
    }
}
