package org.grouptrack.cli.roles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.errors.TimeoutException;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.cli.internal.LayoutTable;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.model.ModelFormat;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.heads.HeadModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.streams.LinkerJob;
import org.grouptrack.wire.SiteCluster;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code grouptrack export}. */
@Command(
        name = "export",
        description = "Writes what a site has learned as a model folder: routes, overlaps, clock offsets and weights.",
        footer = {
            "",
            "Examples:",
            "  grouptrack export site.yaml --data data --out learned",
            "  grouptrack export site.yaml --bootstrap 127.0.0.1:9092 --model model --out learned"
        })
final class ExportCommand extends RoleCommand {
    @Mixin
    private SiteOptions siteOptions;

    @Option(
            names = "--model",
            paramLabel = "DIR",
            description = "The model folder that the site runs with. Default: the built-in models.")
    private @Nullable Path model;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "The data folder of a run that has stopped. Without it, the site's Kafka is asked.")
    private @Nullable Path data;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Other models in it are kept.")
    private Path out;

    @Override
    void run(Lifetime lifetime) throws InterruptedException {
        Site site = siteOptions.read();
        ModelFolder models = ModelFolder.of(model);
        LinkerModel start = models.read(LinkerModel.FORMAT);
        OutputFile.checkFolder(out);
        SiteCluster cluster = cluster(site, lifetime);
        LinkerModel learned = lifetime.call(() -> read(site, start, cluster))
                .orElseThrow(() -> BadInputException.in(
                        siteOptions.file(), "the site has learned nothing yet; let it run with linking.learn on"));
        copy(models, GroupModel.FORMAT);
        copy(models, HeadModel.FORMAT);
        copy(models, TopologyModel.FORMAT);
        copy(models, EnergyModel.FORMAT);
        ModelFolder.write(out, LinkerModel.FORMAT, learned);
        List<String> cameras = site.cameras().stream().map(Camera::id).toList();
        err().print(LayoutTable.of(learned, site.ground(), cameras).aligned(true));
        err().printf("Wrote %s.%n", out.resolve(LinkerModel.FORMAT.fileName()));
    }

    @Override
    int statusWhenStopped() {
        return ExitCode.SOFTWARE;
    }

    private <M> void copy(ModelFolder models, ModelFormat<M> format) {
        models.find(format).ifPresent(own -> ModelFolder.write(out, format, own));
    }

    private SiteCluster cluster(Site site, Lifetime lifetime) {
        if (data == null || site.kafka().bootstrap().isPresent()) {
            return SiteOptions.cluster(site);
        }
        if (!Files.exists(data.resolve(DataFolder.MARKER))) {
            throw BadInputException.in(data, "this is no data folder of GroupTrack");
        }
        Path log = DataFolder.watched(data, lifetime).broker();
        return Clusters.embedded(site, lifetime.keep(EmbeddedBroker.start(log, 0, Map.of())));
    }

    private static Optional<LinkerModel> read(Site site, LinkerModel start, SiteCluster cluster) {
        try {
            return LinkerJob.learned(site, start, cluster);
        } catch (TimeoutException e) {
            throw new BadInputException("no Kafka answers at " + cluster.bootstrap()
                    + "; name it with --bootstrap, or give the --data folder of a run that has stopped");
        }
    }
}
