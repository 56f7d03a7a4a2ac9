package org.grouptrack.cli.camera;

import static org.grouptrack.evaluation.views.AppearanceCue.EMBEDDING;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.ObservationLine;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.models.internal.ModelCache;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.CameraTracking;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.views.AppearanceCue;
import org.grouptrack.evaluation.views.TruePeople;
import org.grouptrack.evaluation.views.TwoViews;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code grouptrack bench views}. */
@Command(
        name = "views",
        description =
                "Cuts a video into two cameras, and scores linking from pixels with and without each appearance cue.",
        footer = {"", "Example:", "  grouptrack bench views pets09-s2l1.avi --truth gt.txt --fps 7 --out target/views"})
final class ViewsBenchmark implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "VIDEO", description = "A recording from a fixed camera.")
    private Path video;

    @Option(
            names = "--truth",
            required = true,
            paramLabel = "FILE",
            description = "MOTChallenge rows with ground metres in columns 8 and 9.")
    private Path truthFile;

    @Option(
            names = "--same",
            split = ",",
            paramLabel = "LABEL=LABEL",
            description =
                    "Truth labels of someone who left and came back, each with the one label that stands for that person.")
    private Map<Long, Long> same = new HashMap<>();

    @Option(names = "--fps", required = true, paramLabel = "N", description = "The true frame rate.")
    private double fps;

    @Option(names = "--frames", paramLabel = "N", description = "Use only the first frames.")
    private long frames = Long.MAX_VALUE;

    @Option(names = "--detector", paramLabel = "ONNX", description = "Default: background subtraction.")
    private @Nullable Path detector;

    @Option(names = "--embedder", paramLabel = "ONNX", description = "A re-identification model.")
    private @Nullable Path embedder;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Gets the two views, their site file, the observations and their truth.")
    private Path out;

    @Override
    public Integer call() throws InterruptedException {
        if (!(fps > 0 && fps <= 1000) || frames < 1) {
            throw new BadInputException("--fps must be above 0 and at most 1000, and --frames at least 1");
        }
        TruePeople people = TruePeople.read(truthFile, fps);
        List<String> models = new ArrayList<>();
        Optional.ofNullable(detector).ifPresent(model -> models.add("detector: " + quoted(model)));
        Optional.ofNullable(embedder).ifPresent(model -> models.add("embedder: " + quoted(model)));
        progress("Cutting " + video + " into two views.");
        Site site = SiteFile.read(TwoViews.write(video, fps, frames, people, models, out));
        List<Observation> observations = new ArrayList<>();
        for (Camera camera : site.cameras()) {
            progress("Tracking the " + camera.id() + " view.");
            observations.addAll(observe(site, camera));
        }
        List<LinkLabel> truth = label(observations, people, same);
        save(observations, truth);
        progress(observations.size() + " observations, of which " + truth.size()
                + " follow real people and are scored.");
        report(site, observations, label(observations, people, Map.of()), truth);
        return 0;
    }

    private static List<LinkLabel> label(List<Observation> observations, TruePeople people, Map<Long, Long> aliases) {
        return observations.stream()
                .flatMap(
                        seen -> people
                                .identityOf(seen, aliases)
                                .map(identity -> new LinkLabel(seen.id(), seen.camera(), identity))
                                .stream())
                .toList();
    }

    private static String quoted(Path model) {
        Path file = ModelCache.usual().find(model).toAbsolutePath();
        return "'" + file.toString().replace("'", "''") + "'";
    }

    private static List<Observation> observe(Site site, Camera camera) throws InterruptedException {
        CameraTracking tracking = new CameraTracking(
                site.name(),
                TopologyModel.FORMAT.builtIn(),
                EnergyModel.FORMAT.builtIn(),
                Map::of,
                new SimpleMeterRegistry());
        GroupDetector groups = GroupDetector.forCamera(camera.id(), GroupModel.FORMAT.builtIn());
        List<Observation> observations = new ArrayList<>();
        try (TrackletSource source = tracking.open(camera)) {
            for (Optional<TrackletWindow> next = source.next(); next.isPresent(); next = source.next()) {
                observations.addAll(groups.detect(next.get().start(), next.get().tracklets()));
            }
        }
        return observations;
    }

    private void save(List<Observation> observations, List<LinkLabel> truth) {
        OutputFile.text(out.resolve("observations.jsonl"), writer -> {
            for (Observation observation : observations) {
                writer.write(ObservationLine.of(observation) + "\n");
            }
        });
        OutputFile.csv(
                out.resolve("truth.csv"),
                List.of("observation", "camera", "identity"),
                rows -> truth.forEach(
                        label -> rows.accept(List.of(label.observation(), label.camera(), label.identity()))));
    }

    private void report(Site site, List<Observation> observations, List<LinkLabel> byLabel, List<LinkLabel> byPerson) {
        Linker linker = new Linker(LinkerModel.FORMAT.builtIn(), site.ground());
        PrintWriter table = spec.commandLine().getOut();
        table.printf(
                "%-20s %14s %10s %15s %10s%n",
                "appearance", "IDF1 by label", "across F1", "IDF1 by person", "across F1");
        for (int subset = 0; subset < 1 << AppearanceCue.values().length; subset++) {
            int bits = subset;
            Set<AppearanceCue> cues = Arrays.stream(AppearanceCue.values())
                    .filter(cue -> (bits >> cue.ordinal() & 1) == 1)
                    .collect(Collectors.toSet());
            if (embedder == null && cues.contains(EMBEDDING)) {
                continue;
            }
            List<Observation> reduced = observations.stream()
                    .map(seen -> AppearanceCue.keep(cues, seen))
                    .toList();
            Map<String, String> links = linker.link(reduced).links();
            LinkScores labels = LinkScores.of(byLabel, links);
            LinkScores persons = LinkScores.of(byPerson, links);
            String name = cues.stream()
                    .sorted()
                    .map(cue -> cue.name().toLowerCase(Locale.ROOT))
                    .collect(Collectors.joining("+"));
            table.printf(
                    Locale.ROOT,
                    "%-20s %14.1f %10.1f %15.1f %10.1f%n",
                    name.isEmpty() ? "none" : name,
                    labels.idf1(),
                    labels.across().f1(),
                    persons.idf1(),
                    persons.across().f1());
        }
        table.flush();
    }

    private void progress(String text) {
        spec.commandLine().getErr().println(text);
        spec.commandLine().getErr().flush();
    }
}
