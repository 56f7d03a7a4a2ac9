package org.grouptrack.cli.roles;

import java.nio.file.Path;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.wire.SiteCluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code grouptrack serve}. */
@Command(
        name = "serve",
        description = "Serves a site's identities over gRPC, JSON and the dashboard, until Ctrl-C.",
        footer = {"", "Example:", "  grouptrack serve site.yaml --data data --port 8470"})
final class ServeCommand extends RoleCommand {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Mixin
    private SiteOptions siteOptions;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "The port; 0 for a free one. Default: service.port, or 8470.")
    private @Nullable Integer port;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "Keeps the view, so that a restart need not read it all from Kafka. Default: a temporary folder.")
    private @Nullable Path data;

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        Site site = siteOptions.read();
        SiteCluster cluster = SiteOptions.cluster(site);
        Path view = DataFolder.watched(data, lifetime).service();
        IdentityServer server = lifetime.keep(IdentityServer.start(
                site,
                cluster.clientProperties(),
                cluster.topics(),
                port != null ? port : site.service().port(),
                Monitor.registry(),
                System.getenv(),
                view));
        announce("Dashboard: " + server.address());
        lifetime.spawn("topics", () -> cluster.awaitTopics(problem -> LOG.warn("{}; still trying", problem)));
        lifetime.awaitEnd();
    }
}
