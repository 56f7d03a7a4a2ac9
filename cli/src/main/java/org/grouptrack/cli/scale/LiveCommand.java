package org.grouptrack.cli.scale;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.KafkaSettings;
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
        description = "Feeds simulated cameras to linker processes in real time, and times publication to query.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench live --cameras 1000"})
final class LiveCommand extends ScaleCommand {
    @Option(names = "--cameras", description = "In all zones together.")
    private int cameras = 1000;

    @Option(names = "--zones", description = "Of equal size, and unconnected.")
    private int zones = 1;

    @Option(names = "--linkers", description = "The processes that share the zones.")
    private int linkers = 1;

    @Option(names = "--seconds", description = "How long to measure.")
    private int seconds = 120;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "How long to run first, while the linker's windows fill.")
    private int warmUp = 150;

    @Option(names = "--heap", description = "Each linker's heap.")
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
        positive("--linkers", linkers);
        int camerasPerZone = (int) Math.ceil((double) positive("--cameras", cameras) / positive("--zones", zones));
        Load load = new Load(
                campus(cameras)
                        .withCamerasPerZone(camerasPerZone)
                        .withStartSeconds(DetectionWindows.startOf(System.currentTimeMillis() / 1e3)),
                members);
        Site site = load.site("bench").withKafka(KafkaSettings.DEFAULT.withPartitions(zones));
        TestBed bed = new TestBed(lifetime);
        SiteCluster cluster = bed.open(site);
        List<TestBed.Role> roles = new ArrayList<>();
        for (int i = 0; i < linkers; i++) {
            roles.add(bed.start("linker", site, heap));
        }
        TestBed.Role service = bed.start("serve", site, "4g");
        roles.add(service);
        IdentityClient client = lifetime.keep(IdentityClient.connect(service.address(), null));

        double[] whenWarm = new double[roles.size()];
        AtomicLong warmNanos = new AtomicLong();
        LiveRun.Result result = new LiveRun(load, spread).run(cluster, client, warmWindows, windows, () -> {
            Arrays.setAll(whenWarm, i -> roles.get(i).processorSeconds());
            warmNanos.set(System.nanoTime());
        });
        double wall = (System.nanoTime() - warmNanos.get()) / 1e9;
        double rejected = 0;
        for (int i = 0; i < linkers; i++) {
            TestBed.Role linker = roles.get(i);
            rejected += linker.metric("grouptrack_linker_rejected_total");
            print(
                    "linker of %s: %.2f cores, %.0f MB in use of a %s heap",
                    linker.zones(), (linker.processorSeconds() - whenWarm[i]) / wall, linker.heapMegabytes(), heap);
        }
        print("service: %.2f cores", (service.processorSeconds() - whenWarm[linkers]) / wall);
        print(
                "%d simulated cameras, %.0f observations/s, %.0f rejected",
                cameras, result.observations() / (windows * Observation.WINDOW_SECONDS), rejected);
        printLatencies(result.latencies());
    }

    private void printLatencies(List<Double> all) {
        print(
                "publication to query, %d samples: median %.2f s, p99 %.2f s, longest %.2f s",
                all.size(), Gauges.percentile(all, 0.5), Gauges.percentile(all, 0.99), Gauges.percentile(all, 1));
        print(
                "median of the first quarter %.2f s, and of the last %.2f s; it grows when the linker falls behind",
                Gauges.percentile(all.subList(0, all.size() / 4), 0.5),
                Gauges.percentile(all.subList(all.size() * 3 / 4, all.size()), 0.5));
    }
}
