package org.grouptrack.cli.roles;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Site;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.streams.LinkerJob;
import org.grouptrack.service.IdentityServer;
import org.grouptrack.wire.SiteCluster;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The whole system in one process: a broker, unless the site names a cluster; a linker; the service; and agents. */
public record LocalSystem(SiteCluster cluster, LinkerJob linker, IdentityServer server, Agents agents) {
    private static final Logger LOG = LoggerFactory.getLogger(LocalSystem.class);

    /** Each attempt takes ten seconds. */
    private static final int CONNECTION_ATTEMPTS = 3;

    /**
     * Where the system listens and keeps its data.
     *
     * @param data null for a temporary folder
     * @param port the service's; 0 for a free one
     * @param orFreePort whether a free port will do when that one is taken
     * @param brokerPort the embedded broker's; 0 for a free one
     */
    public record Options(@Nullable Path data, int port, boolean orFreePort, int brokerPort) {
        /** A temporary folder and free ports. */
        public static final Options SCRATCH = new Options(null, 0, false, 0);
    }

    /** Starts everything but the agents' feeds. The parts stop when the lifetime is closed. */
    public static LocalSystem start(
            Site site, Linker linker, Options options, PrometheusMeterRegistry meters, Lifetime lifetime)
            throws InterruptedException {
        IdentityServer.check(site, options.orFreePort() ? 0 : options.port());
        Optional<SiteCluster> outside =
                site.kafka().bootstrap().map(address -> Clusters.outside(site, address, System.getenv()));
        DataFolder data = DataFolder.watched(options.data(), lifetime);
        Path stores = data.linker();
        Path view = data.service();
        SiteCluster cluster = outside.orElseGet(() -> embedded(site, data, options, lifetime));
        AtomicInteger attempts = new AtomicInteger();
        lifetime.await(lifetime.spawn(
                "topics",
                () -> cluster.awaitTopics(problem -> {
                    if (outside.isPresent() && attempts.incrementAndGet() == CONNECTION_ATTEMPTS) {
                        throw new ClusterUnreachableException(problem + "; check its address and kafka.properties");
                    }
                    LOG.warn("{}; still trying", problem);
                })));
        LinkerJob job = lifetime.keep(lifetime.call(() -> LinkerJob.start(site, linker, cluster, stores, 1, meters)));
        lifetime.watch(job.failure());
        IdentityServer server = lifetime.keep(serve(site, cluster, view, options, meters));
        return new LocalSystem(cluster, job, server, new Agents(site, cluster, data, meters, lifetime));
    }

    private static SiteCluster embedded(Site site, DataFolder data, Options options, Lifetime lifetime) {
        LOG.info("starting the embedded broker");
        EmbeddedBroker broker = lifetime.keep(EmbeddedBroker.start(data.broker(), options.brokerPort(), Map.of()));
        LOG.info(
                "Kafka is at {}, with topics {}.*",
                broker.bootstrap(),
                Topics.of(site.name()).prefix());
        return Clusters.embedded(site, broker);
    }

    private static IdentityServer serve(
            Site site, SiteCluster cluster, Path view, Options options, PrometheusMeterRegistry meters) {
        IntFunction<IdentityServer> start = port -> IdentityServer.start(
                site, cluster.clientProperties(), cluster.topics(), port, meters, System.getenv(), view);
        try {
            return start.apply(options.port());
        } catch (BadInputException taken) {
            if (!options.orFreePort()) {
                throw taken;
            }
            return start.apply(0);
        }
    }
}
