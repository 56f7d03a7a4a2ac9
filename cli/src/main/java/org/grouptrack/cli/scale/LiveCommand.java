package org.grouptrack.cli.scale;

import java.io.IOException;
import java.util.List;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.scale.Gauges;
import org.grouptrack.evaluation.scale.LiveRun;
import org.grouptrack.evaluation.scale.Load;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.wire.SiteCluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench live}. */
@Command(
        name = "live",
        description = "Feeds simulated cameras to a linker process in real time, and times publication to query.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench live --cameras 1000"})
final class LiveCommand extends ScaleCommand {
    @Option(names = "--cameras", description = "All in one zone.")
    private int cameras = 1000;

    @Option(names = "--seconds", description = "How long to measure.")
    private int seconds = 120;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "How long to run first, while the linker's windows fill.")
    private int warmUp = 150;

    @Option(names = "--heap", description = "The linker's heap.")
    private String heap = "2g";

    @Option(names = "--members", description = "Observations carry their members' tracklets.")
    private boolean members;

    @Option(
            names = "--spread",
            description = "Cameras take turns through each window, and do not all publish at its end.")
    private boolean spread;

    @Override
    void measure(Lifetime lifetime) throws IOException, InterruptedException {
        int windows = windows("--seconds", seconds);
        int warmWindows = windows("--warm-up", warmUp);
        Load load = new Load(
                campus(cameras).withStartSeconds(DetectionWindows.startOf(System.currentTimeMillis() / 1e3)), members);
        Site site = load.site("bench");
        TestBed bed = new TestBed(lifetime);
        SiteCluster cluster = bed.open(site);
        TestBed.Role linker = bed.start("linker", site, heap);
        TestBed.Role service = bed.start("serve", site, "4g");
        IdentityClient client = lifetime.keep(IdentityClient.connect(service.address(), null));
        double[] warm = new double[3];
        LiveRun.Result result = new LiveRun(load, spread).run(cluster, client, warmWindows, windows, () -> {
            warm[0] = linker.processorSeconds();
            warm[1] = service.processorSeconds();
            warm[2] = System.nanoTime() / 1e9;
        });
        double wall = System.nanoTime() / 1e9 - warm[2];
        double measured = windows * Observation.WINDOW_SECONDS;
        List<Double> all = result.latencies();
        print(
                "%d simulated cameras, %.0f observations/s, %.0f rejected",
                cameras, result.observations() / measured, linker.metric("grouptrack_linker_rejected_total"));
        print(
                "linker: %.2f cores, %.0f MB in use of a %s heap; service: %.2f cores",
                (linker.processorSeconds() - warm[0]) / wall,
                linker.heapMegabytes(),
                heap,
                (service.processorSeconds() - warm[1]) / wall);
        print(
                "publication to query, %d samples: median %.2f s, p99 %.2f s, longest %.2f s",
                all.size(), Gauges.percentile(all, 0.5), Gauges.percentile(all, 0.99), Gauges.percentile(all, 1));
        print(
                "median of the first quarter %.2f s, and of the last %.2f s; it grows when the linker falls behind",
                Gauges.percentile(all.subList(0, all.size() / 4), 0.5),
                Gauges.percentile(all.subList(all.size() * 3 / 4, all.size()), 0.5));
    }
}
