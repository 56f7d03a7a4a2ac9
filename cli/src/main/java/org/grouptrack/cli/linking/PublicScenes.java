package org.grouptrack.cli.linking;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.accuracy.Judge;
import org.grouptrack.evaluation.accuracy.Scene;
import org.grouptrack.evaluation.measures.TruthFiles;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.detection.GroupTrainer;
import org.grouptrack.linker.training.Labels;

/** Reads the public data sets as scenes for the accuracy benchmark, in the way that the training commands read them. */
public final class PublicScenes {
    private PublicScenes() {}

    /** A folder with {@code train.jsonl} and {@code validation.jsonl}, each with its {@code -truth.csv}. */
    public static Scene ofObservations(Path datasets, String name, GroundMode ground) {
        Path folder = datasets.resolve(name);
        return Scene.ofObservations(
                name,
                ground,
                new Scene.Parts(
                        ObservationsFile.read(folder.resolve("train.jsonl")).observations(),
                        ObservationsFile.read(folder.resolve("validation.jsonl"))
                                .observations()),
                TruthFiles.links(folder.resolve("train-truth.csv")),
                TruthFiles.links(folder.resolve("validation-truth.csv")));
    }

    /** A folder with the site files {@code train.yaml} and {@code test.yaml}, each with its {@code -truth.csv}. */
    public static Scene ofTracks(Path datasets, String name) {
        Path folder = datasets.resolve(name);
        Site site = SiteFile.read(folder.resolve("train.yaml"));
        SiteRecording training = SiteRecording.read(folder.resolve("train.yaml"), site, ModelFolder.of(null));
        SiteRecording test = SiteRecording.read(
                folder.resolve("test.yaml"), SiteFile.read(folder.resolve("test.yaml")), ModelFolder.of(null));
        SiteTruth truth = new SiteTruth(folder.resolve("train-truth.csv"), training);
        GroupModel trained = GroupTrainer.train(truth.scenes(training)).model();
        GroupModel builtIn = GroupModel.FORMAT.builtIn();
        List<Observation> observations = training.observe(trained);
        return new Scene(
                name,
                site.ground(),
                new Scene.Parts(observations, test.observe(trained)),
                new Scene.Parts(training.observe(builtIn), test.observe(builtIn)),
                truth.labels(observations),
                new Judge.OfTracks(test.allTracks(), TruthFiles.site(folder.resolve("test-truth.csv"))));
    }

    /**
     * A site whose truth names people but no groups. It is scored on its people, from a share of the recording on; what
     * comes before is its training part.
     */
    public static Scene ofPeople(String name, Path siteFile, Path truthFile, double trainingShare) {
        Site site = SiteFile.read(siteFile);
        SiteRecording recording = SiteRecording.read(siteFile, site, ModelFolder.of(null));
        List<Observation> all = recording.observe(GroupModel.FORMAT.builtIn());
        DoubleSummaryStatistics starts =
                all.stream().mapToDouble(Observation::start).summaryStatistics();
        double cut = DetectionWindows.startOf(starts.getMin() + trainingShare * (starts.getMax() - starts.getMin()));
        Scene.Parts parts = new Scene.Parts(
                all.stream().filter(one -> one.start() < cut).toList(),
                all.stream().filter(one -> one.start() >= cut).toList());
        Map<Labels.Track, Tracklet> tracks = new LinkedHashMap<>();
        parts.test().stream()
                .sorted(Comparator.comparingDouble(Observation::start))
                .flatMap(one -> one.members().stream())
                .forEach(member -> tracks.merge(
                        new Labels.Track(member.camera(), member.track()),
                        member,
                        (known, next) -> known.withPath(known.path().followedBy(next.path()))));
        Labels labels = new Labels(
                Map.of(), new SiteTruth(truthFile, recording).labels(List.of()).people());
        return new Scene(
                name,
                site.ground(),
                parts,
                parts,
                labels,
                new Judge.OfPeople(List.copyOf(tracks.values()), TruthFiles.site(truthFile)));
    }
}
