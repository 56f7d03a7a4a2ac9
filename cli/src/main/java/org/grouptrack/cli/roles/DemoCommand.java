package org.grouptrack.cli.roles;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.source.DetectedGroups;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.agent.source.PacedSource;
import org.grouptrack.agent.source.ReplayClock;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.core.site.ServiceSettings;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.CampusWindow;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.heads.HeadModel;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code grouptrack demo}. */
@Command(
        name = "demo",
        description = "Runs the whole system on a simulated campus, until Ctrl-C.",
        footer = {"", "Example:", "  grouptrack demo --port 8470"})
final class DemoCommand extends RoleCommand {
    private static final Logger LOG = LoggerFactory.getLogger(DemoCommand.class);

    /** The simulation starts this long ago and catches up, so that the first look already shows whole journeys. */
    private static final double HEAD_START_SECONDS = 240;

    private static final long SEED = 1;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "The service's port; 0 for a free one. Default: ${DEFAULT-VALUE}.")
    private int port = ServiceSettings.DEFAULT.port();

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keeps topics and state from one run to the next. Default: a temporary folder.")
    private @Nullable Path data;

    @Option(
            names = "--broker-port",
            paramLabel = "P",
            description = "The embedded broker's port, for your own Kafka clients. Default: a free one.")
    private int brokerPort;

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        double now = System.currentTimeMillis() / 1e3;
        ReplayClock clock = ReplayClock.startingAt(now);
        CampusSettings settings = CampusSettings.seeded(SEED).withStartSeconds(now - HEAD_START_SECONDS);
        Site site = DemoSite.of(
                new Campus(settings),
                settings.ground(),
                lifetime.keep(DataFolder.open(null)).file("plan.svg"));
        Linker linker = new Linker(LinkerModel.FORMAT.builtIn(), site.ground());
        LocalSystem system = LocalSystem.start(
                site, linker, new LocalSystem.Options(data, port, false, brokerPort), Monitor.registry(), lifetime);
        List<Feed> feeds = IntStream.range(0, site.cameras().size())
                .mapToObj(camera -> feed(settings, camera, clock))
                .toList();
        system.agents().start(feeds, Agents.Pace.FULL_SPEED, LOG::warn);
        announce("Dashboard: " + system.server().address());
        lifetime.awaitEnd();
    }

    /** Equal settings give equal traffic, so each camera's thread has a campus of its own. */
    private static Feed feed(CampusSettings settings, int index, ReplayClock clock) {
        Campus campus = new Campus(settings);
        String camera = campus.views().get(index).camera();
        TrackletSource people = () -> {
            CampusWindow window = campus.nextWindow();
            return Optional.of(new TrackletWindow(window.start(), window.tracklets(index)));
        };
        ObservationSource groups =
                new DetectedGroups(camera, people, GroupModel.FORMAT.builtIn(), HeadModel.FORMAT.builtIn());
        return new Feed(camera, new PacedSource(groups, clock), "simulated", settings.startSeconds(), TimeForm.INSTANT);
    }
}
