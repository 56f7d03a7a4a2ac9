package org.grouptrack.cli.roles;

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
        description =
                "Serves a site's identities over gRPC, JSON and the dashboard, until Ctrl-C. It keeps nothing on disk.",
        footer = {"", "Example:", "  grouptrack serve site.yaml --port 8470"})
final class ServeCommand extends RoleCommand {
    private static final Logger LOG = LoggerFactory.getLogger(ServeCommand.class);

    @Mixin
    private SiteOptions siteOptions;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "The port; 0 for a free one. Default: service.port, or 8470.")
    private @Nullable Integer port;

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        Site site = siteOptions.read();
        SiteCluster cluster = SiteOptions.cluster(site);
        IdentityServer server = lifetime.keep(IdentityServer.start(
                site,
                cluster.clientProperties(),
                cluster.topics(),
                port != null ? port : site.service().port(),
                Monitor.registry()));
        announce("Dashboard: " + server.address());
        lifetime.spawn("topics", () -> cluster.awaitTopics(problem -> LOG.warn("{}; still trying", problem)));
        lifetime.awaitEnd();
    }
}
