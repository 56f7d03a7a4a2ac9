package org.grouptrack.cli.roles;

import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;
import org.grouptrack.linker.Linker;
import org.grouptrack.service.IdentityClient;
import org.grouptrack.v1.CameraStatus;
import org.grouptrack.wire.SiteCluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code grouptrack run}. */
@Command(
        name = "run",
        description =
                "Runs a whole site in one process, through Kafka: agents, linker and service, and a broker unless the site names one.",
        footer = {
            "",
            "Examples:",
            "  grouptrack run site.yaml --data data",
            "  grouptrack run site.yaml --model model --out results --exit-when-done"
        })
final class RunCommand extends RoleCommand {
    private static final Logger LOG = LoggerFactory.getLogger(RunCommand.class);
    private static final Duration ALERT_PATIENCE = Duration.ofMinutes(1);

    @Mixin
    private SiteOptions siteOptions;

    @Option(names = "--model", paramLabel = "DIR", description = "The model folder. Default: the built-in models.")
    private @Nullable Path model;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Keeps topics and state from one run to the next. Default: a temporary folder.")
    private @Nullable Path data;

    @Option(
            names = "--port",
            paramLabel = "P",
            description = "The service's port; 0 for a free one. Default: service.port, or 8470.")
    private @Nullable Integer port;

    @Option(
            names = "--broker-port",
            paramLabel = "P",
            description = "The embedded broker's port, for your own Kafka clients. Default: a free one.")
    private int brokerPort;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Gets links.csv, memberships.csv and people.csv when the sources have ended.")
    private @Nullable Path out;

    @Option(names = "--exit-when-done", description = "Exit when the sources have ended, instead of going on serving.")
    private boolean exitWhenDone;

    @Option(names = "--realtime", description = "Replay files as they were recorded, instead of at full speed.")
    private boolean realtime;

    private boolean finalised;

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        Site site = siteOptions.read();
        check(site);
        ModelFolder models = ModelFolder.of(model);
        Linker linker = LinkerCommand.linker(site, models);
        PrometheusMeterRegistry meters = Monitor.registry();
        CompletableFuture<SiteCluster> cluster = new CompletableFuture<>();
        List<Feed> feeds = new Feeds(site, models, cluster::join, meters).open(site.cameras(), lifetime);
        // Nobody is waiting at the usual address of a batch job, so several can run side by side.
        LocalSystem.Options options = new LocalSystem.Options(
                data, port != null ? port : site.service().port(), exitWhenDone && port == null, brokerPort);
        LocalSystem system = LocalSystem.start(site, linker, options, meters, lifetime);
        if (site.kafka().bootstrap().isEmpty()) {
            Clusters.createSourceTopics(site, system.cluster());
        }
        cluster.complete(system.cluster());
        CompletableFuture<Void> published = system.agents()
                .start(feeds, realtime ? Agents.Pace.REAL_TIME : Agents.Pace.FULL_SPEED, overlap -> {
                    throw BadInputException.in(
                            siteOptions.file(), overlap + "; use a new --data folder, or another site name");
                });
        announce("Dashboard: " + system.server().address());
        lifetime.await(published);
        if (!feeds.isEmpty()) {
            finish(system, feeds, lifetime);
        }
        if (!exitWhenDone) {
            lifetime.awaitEnd();
        }
    }

    @Override
    int statusWhenStopped() {
        if (finalised || (out == null && !exitWhenDone)) {
            return ExitCode.OK;
        }
        err().println("grouptrack: stopped before the sources had ended"
                + (out == null ? "" : ", so no results were written"));
        return ExitCode.SOFTWARE;
    }

    private void check(Site site) {
        if (brokerPort != 0 && site.kafka().bootstrap().isPresent()) {
            throw new BadInputException(
                    "--broker-port is for the embedded broker, but this site uses an outside cluster");
        }
        if (out != null) {
            ResultFiles.check(out);
        }
        if (out == null && !exitWhenDone) {
            return;
        }
        String option = exitWhenDone ? "--exit-when-done" : "--out";
        for (Camera camera : site.cameras()) {
            if (camera.source().filter(Source::isLive).isPresent()) {
                throw BadInputException.in(
                        siteOptions.file(), option + " needs sources that end, but camera " + camera.id() + " is live");
            }
        }
        if (site.cameras().stream().allMatch(camera -> camera.source().isEmpty())) {
            throw BadInputException.in(
                    siteOptions.file(), option + " needs sources that end, but no camera has a source");
        }
    }

    private void finish(LocalSystem system, List<Feed> feeds, Lifetime lifetime) throws InterruptedException {
        for (CameraStatus status : system.agents().awaitFinalised()) {
            if (status.getRejectedCount() > 0) {
                LOG.warn(
                        "camera {}: {} records were rejected; {} has the reasons",
                        status.getCamera(),
                        status.getRejectedCount(),
                        system.cluster().topics().rejected());
            }
        }
        if (out != null) {
            Path folder = out;
            Set<TimeForm> forms = feeds.stream().map(Feed::timeForm).collect(Collectors.toSet());
            TimeForm times = forms.size() == 1
                    ? forms.iterator().next()
                    : forms.contains(TimeForm.INSTANT) ? TimeForm.INSTANT : TimeForm.SECONDS;
            IdentityClient client = lifetime.keep(system.server().client());
            LOG.info(lifetime.call(() -> ResultFiles.write(client, times, folder)));
        }
        if (!lifetime.call(() -> system.server().awaitAlerts(ALERT_PATIENCE))) {
            LOG.warn("some alerts are not raised or delivered yet; with --data, the next run carries on with them");
        }
        finalised = true;
        LOG.info(exitWhenDone ? "all sources have ended" : "all sources have ended; still serving until Ctrl-C");
    }
}
