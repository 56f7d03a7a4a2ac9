package org.grouptrack.cli.roles;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.wire.SiteCluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code grouptrack agent}. */
@Command(
        name = "agent",
        description = "Publishes one camera's observations, until its source ends or Ctrl-C.",
        footer = {"", "Example:", "  grouptrack agent site.yaml --camera gate --data data --port 8472"})
final class AgentCommand extends RoleCommand {
    private static final Logger LOG = LoggerFactory.getLogger(AgentCommand.class);

    @Mixin
    private SiteOptions siteOptions;

    @Option(
            names = "--camera",
            required = true,
            split = ",",
            paramLabel = "ID",
            description = "The camera, or several.")
    private List<String> cameraIds;

    @Option(names = "--model", paramLabel = "DIR", description = "The model folder. Default: the built-in models.")
    private @Nullable Path model;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keeps a live camera's spool through a restart. Default: a temporary folder.")
    private @Nullable Path data;

    @Option(names = "--realtime", description = "Replay a file as it was recorded, instead of at full speed.")
    private boolean realtime;

    @Mixin
    private Monitor monitor;

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        Site site = siteOptions.read();
        List<Camera> cameras = cameraIds.stream().distinct().map(site::camera).toList();
        for (Camera camera : cameras) {
            if (camera.source().isEmpty()) {
                throw BadInputException.in(siteOptions.file(), "camera " + camera.id() + " has no source");
            }
        }
        SiteCluster cluster = SiteOptions.cluster(site);
        PrometheusMeterRegistry meters = Monitor.registry();
        List<Feed> feeds = new Feeds(site, ModelFolder.of(model), () -> cluster, meters).open(cameras, lifetime);
        AtomicBoolean started = new AtomicBoolean();
        monitor.start(meters, started::get, lifetime);
        Agents agents = new Agents(site, cluster, lifetime.keep(DataFolder.open(data)), meters, lifetime);
        CompletableFuture<Void> published = agents.start(
                feeds,
                realtime ? Agents.Pace.REAL_TIME : Agents.Pace.FULL_SPEED,
                overlap -> LOG.warn("{}; the linker will reject the overlap as late", overlap));
        started.set(true);
        LOG.info("publishing to {}", cluster);
        lifetime.await(published);
        LOG.info("the source has ended, and the broker has all of it");
    }
}
