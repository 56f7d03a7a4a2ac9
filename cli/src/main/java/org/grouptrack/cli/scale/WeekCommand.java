package org.grouptrack.cli.scale;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.kafka.common.utils.Utils;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.source.DetectedGroups;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.cli.roles.Agents;
import org.grouptrack.cli.roles.Feed;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.cli.roles.LocalSystem;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.Retention;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.scale.Gauges;
import org.grouptrack.evaluation.scale.Load;
import org.grouptrack.evaluation.scale.SimulatedDetections;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.CampusWindow;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.heads.HeadModel;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.GetSiteRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack bench week}. */
@Command(
        name = "week",
        description = "Runs agents, broker, linker and service through simulated days, and prints their disk and heap.",
        showDefaultValues = true,
        footer = {"", "Example:", "  grouptrack bench week --groups-in-view 3"})
final class WeekCommand extends ScaleCommand {
    private static final double DAY_SECONDS = 86_400;

    /** How far agents may run ahead of the linker, so that the backlog does not count as state. */
    private static final double LEAD_SECONDS = 1200;

    private static final long POLL_MS = 20;

    @Option(names = "--cameras", description = "The first is tracked from boxes; the others give tracklets.")
    private int cameras = 2;

    @Option(names = "--days", description = "The simulated time.")
    private int days = 7;

    @Option(
            names = "--retention",
            paramLabel = "SECONDS",
            description = "Retention runs on the wall clock, so by default all of the simulated days are kept.")
    private int retention = 7 * 86_400;

    @Override
    void measure(Lifetime lifetime) throws InterruptedException, IOException {
        positive("--days", days);
        CampusSettings campus = campus(cameras);
        Duration kept = Duration.ofSeconds(positive("--retention", retention));
        Site usual = new Load(campus, true).site("bench");
        Duration descriptors = usual.retention().descriptors();
        Site site = new Site(
                usual.name(),
                GroundMode.PER_CAMERA,
                usual.cameras(),
                usual.kafka(),
                usual.time(),
                usual.service(),
                new Retention(kept, descriptors.compareTo(kept) < 0 ? descriptors : kept));
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Path data = Files.createTempDirectory("grouptrack-bench-");
        lifetime.keep(() -> Utils.delete(data.toFile()));
        LocalSystem system = LocalSystem.start(
                site,
                linker(campus.withGround(site.ground())),
                new LocalSystem.Options(data, 0, false, 0),
                meters,
                lifetime);
        List<Feed> feeds = new ArrayList<>();
        for (int camera = 0; camera < cameras; camera++) {
            feeds.add(feed(campus, camera, () -> watermark(meters)));
        }
        system.agents().start(feeds, Agents.Pace.FULL_SPEED, overlap -> {});
        awaitWatermark(() -> watermark(meters), 1);
        IdentityClient client = lifetime.keep(system.server().client());
        long began = System.nanoTime();
        print("simulated day  wall s  identities served  linker's disk MB  service's disk MB  heap of all roles MB");
        for (int day = 1; day <= days; day++) {
            awaitWatermark(() -> watermark(meters), day * DAY_SECONDS);
            print(
                    "%13d  %6.0f  %17d  %16.1f  %17.1f  %20.0f",
                    day,
                    (System.nanoTime() - began) / 1e9,
                    client.stub().getSite(GetSiteRequest.getDefaultInstance()).getIdentityCount(),
                    TestBed.megabytesIn(data.resolve("linker")),
                    TestBed.megabytesIn(data.resolve("service")),
                    Gauges.liveMegabytes());
        }
    }

    private static Feed feed(CampusSettings settings, int index, DoubleSupplier watermark) {
        Campus campus = new Campus(settings);
        String camera = campus.views().get(index).camera();
        TrackletSource people = () -> {
            CampusWindow window = campus.nextWindow();
            awaitWatermark(watermark, window.start() - LEAD_SECONDS);
            return Optional.of(new TrackletWindow(window.start(), window.tracklets(index)));
        };
        TrackletSource tracked = index == 0 ? new SimulatedDetections(camera, people) : people;
        return new Feed(
                camera,
                new DetectedGroups(camera, tracked, GroupModel.FORMAT.builtIn(), HeadModel.FORMAT.builtIn()),
                "simulated",
                0,
                TimeForm.SECONDS);
    }

    private static double watermark(PrometheusMeterRegistry meters) {
        Gauge gauge = meters.find("grouptrack.linker.zone.watermark").gauge();
        return gauge == null || !(gauge.value() > 0) ? 0 : gauge.value();
    }

    private static void awaitWatermark(DoubleSupplier watermark, double seconds) throws InterruptedException {
        while (watermark.getAsDouble() < seconds) {
            Thread.sleep(POLL_MS);
        }
    }
}
