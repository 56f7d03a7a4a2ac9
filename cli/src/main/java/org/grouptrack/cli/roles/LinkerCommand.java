package org.grouptrack.cli.roles;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Site;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.paper.PaperModel;
import org.grouptrack.linker.streams.LinkerJob;
import org.grouptrack.wire.SiteCluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code grouptrack linker}. */
@Command(
        name = "linker",
        description =
                "Links a site's observations into identities, until Ctrl-C. Several linkers share the site's zones.",
        footer = {"", "Example:", "  grouptrack linker site.yaml --model model --data data --port 8471"})
final class LinkerCommand extends RoleCommand {
    private static final Logger LOG = LoggerFactory.getLogger(LinkerCommand.class);
    private static final int MAX_THREADS = 256;

    @Mixin
    private SiteOptions siteOptions;

    @Option(names = "--model", paramLabel = "DIR", description = "The model folder. Default: the built-in models.")
    private @Nullable Path model;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description =
                    "Keeps the local stores, so that a restart need not rebuild them from Kafka. Default: a temporary folder.")
    private @Nullable Path data;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many threads share the two stages of each partition. Default: ${DEFAULT-VALUE}.")
    private int threads = LinkerJob.DEFAULT_THREADS;

    @Mixin
    private Monitor monitor;

    /** The site's linker. The paper's flat method needs a whole file, so it has no live form. */
    static Linker linker(Site site, ModelFolder models) {
        if (models.find(LinkerModel.FORMAT).isEmpty()
                && models.find(PaperModel.FORMAT).isPresent()) {
            LOG.warn("only link can use a model of --method paper, so the built-in linker model stands in");
        }
        return Linker.forSite(models.read(LinkerModel.FORMAT), site);
    }

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new BadInputException("--threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
        }
        Site site = siteOptions.read();
        Linker linker = linker(site, ModelFolder.of(model));
        SiteCluster cluster = SiteOptions.cluster(site);
        Path stores = DataFolder.watched(data, lifetime).linker();
        PrometheusMeterRegistry meters = Monitor.registry();
        CompletableFuture<LinkerJob> started = new CompletableFuture<>();
        monitor.start(meters, () -> started.isDone() && started.join().isReady(), lifetime);
        LinkerJob job = lifetime.keep(lifetime.call(() -> {
            cluster.awaitTopics(problem -> LOG.warn("{}; still trying", problem));
            return LinkerJob.start(site, linker, cluster, stores, threads, meters);
        }));
        started.complete(job);
        lifetime.watch(job.failure());
        LOG.info("linking {}", cluster);
        lifetime.awaitEnd();
    }
}
