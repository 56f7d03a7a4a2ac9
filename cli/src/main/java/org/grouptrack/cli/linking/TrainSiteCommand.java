package org.grouptrack.cli.linking;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Site;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.detection.GroupTrainer;
import org.grouptrack.linker.training.Labels;
import org.grouptrack.linker.training.TrainedLinker;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "site",
        description = "Learns the group detector and the linker from a site's recorded sources.",
        footer = {
            "%nExamples:",
            "  grouptrack train site site.yaml --truth truth.csv --out model",
            "  grouptrack train site site.yaml --out model"
        })
final class TrainSiteCommand implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "SITE.yaml", description = "A site whose sources are recordings.")
    Path siteFile;

    @Option(
            names = "--truth",
            paramLabel = "CSV",
            description = "camera,track,person,group; or observation,identity when all sources are observations."
                    + " Without it, the linker learns from the traffic alone and the group detector is not trained.")
    @Nullable
    Path truth;

    @Mixin
    ModelOutput output;

    @Override
    public void run() {
        PrintWriter err = spec.commandLine().getErr();
        Site site = SiteFile.read(siteFile);
        OutputFile.checkFolder(output.folder);
        ModelFolder held = output.held();
        SiteRecording recording = SiteRecording.read(siteFile, site, held);
        SiteTruth tracks =
                truth == null || labelsObservations(truth, recording) ? null : new SiteTruth(truth, recording);
        Optional<GroupTrainer.Result> groups = Optional.ofNullable(tracks)
                .map(labelled -> labelled.scenes(recording))
                .filter(scenes -> !scenes.isEmpty())
                .map(GroupTrainer::train)
                .filter(result -> result.windows() > 0);
        List<Observation> observations =
                recording.observe(groups.map(GroupTrainer.Result::model).orElseGet(() -> held.read(GroupModel.FORMAT)));
        Labels labels = null;
        if (tracks != null) {
            labels = tracks.labels(observations);
        } else if (truth != null) {
            labels = Labels.ofObservations(ObservationTruth.read(truth, observations, err));
        }
        TrainedLinker linker = output.train(observations, labels, site.ground());
        groups.ifPresent(result -> {
            ModelFolder.write(output.folder, GroupModel.FORMAT, result.model());
            err.printf(
                    Locale.ROOT,
                    "Learned to detect groups from %d windows. Wrote %s.%n",
                    result.windows(),
                    output.folder.resolve(GroupModel.FORMAT.fileName()));
        });
        output.write(linker, observations, site.ground(), err);
    }

    /** Observations that have no members can only be labelled by their ids. */
    private static boolean labelsObservations(Path truth, SiteRecording recording) {
        if (!recording.tracks().isEmpty()) {
            return false;
        }
        if (recording.observations().stream().allMatch(one -> one.members().isEmpty())) {
            return true;
        }
        try (CsvTable table = CsvTable.open(truth, "camera")) {
            return table.has("observation");
        } catch (BadInputException noCameraColumn) {
            // Whatever is wrong with the file, the reader of observation labels reports it.
            return true;
        }
    }
}
