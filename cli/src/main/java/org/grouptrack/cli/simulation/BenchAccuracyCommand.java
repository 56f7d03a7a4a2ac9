package org.grouptrack.cli.simulation;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.grouptrack.cli.linking.PublicScenes;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.evaluation.accuracy.AccuracyTables;
import org.grouptrack.evaluation.accuracy.Method;
import org.grouptrack.evaluation.accuracy.Scene;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Descriptor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Prints the tables of docs/accuracy.md. */
@Command(
        name = "accuracy",
        description = "Trains and scores each linking method on each scene, and prints a Markdown table.",
        footer = {
            "",
            "Examples:",
            "  grouptrack bench accuracy data",
            "  grouptrack bench accuracy data --scenes campus --ablation"
        })
final class BenchAccuracyCommand implements Runnable {
    private static final List<String> PUBLIC = List.of("campus", "two-views", "split/eth", "split/students003");
    private static final List<String> SIMULATED = List.of("simulated", "simulated-uncalibrated");

    /** These label people and no groups. Their first halves are for training. */
    private static final List<String> OF_PEOPLE = List.of(
            "disjoint/nlpr1",
            "disjoint/nlpr3",
            "overlapping/wildtrack",
            "overlapping/epfl-lab",
            "overlapping/cmc2",
            "overlapping/cmc3",
            "overlapping/pets-views",
            "overlapping/auditorium");

    private static final double SIMULATED_SECONDS = 600;

    /** A seed on which no setting was chosen and no built-in model trained. */
    private static final CampusSettings CAMPUS =
            CampusSettings.seeded(777).withCameras(4).withGroupsInView(1.5);

    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "DATA",
            description = "The folder of public data sets. Without it, only the simulated scenes are measured.")
    private @Nullable Path datasets;

    @Option(
            names = "--scenes",
            split = ",",
            paramLabel = "NAME",
            description =
                    "Of campus, two-views, split/eth, split/students003, simulated, simulated-uncalibrated, which are the default; and of the folders in disjoint/ and overlapping/, which --steps adds.")
    private List<String> names = List.of();

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "NAME",
            description = "Of labelled, unlabelled, built_in, paper, unlearned; all by default.")
    private List<Method> methods = List.of(Method.values());

    @Option(names = "--seeds", paramLabel = "N", description = "How many training seeds to average; 5 by default.")
    private int seeds = 5;

    @Option(names = "--ablation", description = "Instead, leaves each cue out in turn and prints IDF1 / across F1.")
    private boolean ablation;

    @Option(
            names = "--steps",
            description = "Instead, adds the parts of the default method one by one, and prints IDF1 / across F1.")
    private boolean steps;

    @Option(
            names = "--people",
            paramLabel = "SITE.yaml=TRUTH.csv",
            description =
                    "A recorded site of your own with camera,track,person,group labels, scored on its people in its second half.")
    private Map<Path, Path> ownSites = new LinkedHashMap<>();

    @Override
    public void run() {
        if (seeds < 1) {
            throw new BadInputException("--seeds must be at least 1, but is " + seeds);
        }
        if (ablation && steps) {
            throw new BadInputException("choose one of --ablation and --steps");
        }
        if ((ablation || steps)
                && Stream.of("--seeds", "--methods").anyMatch(spec.commandLine().getParseResult()::hasMatchedOption)) {
            throw new BadInputException((steps ? "--steps" : "--ablation")
                    + " trains the default method at one seed; leave out --seeds and --methods");
        }
        List<String> chosen = !names.isEmpty()
                ? names
                : !ownSites.isEmpty() ? List.of() : datasets == null ? SIMULATED : steps ? all() : ofGroups();
        PrintWriter out = spec.commandLine().getOut();
        List<Scene> scenes = new ArrayList<>(chosen.stream().map(this::scene).toList());
        ownSites.forEach((site, truth) -> scenes.add(PublicScenes.ofPeople(site.toString(), site, truth, 0.5)));
        AccuracyTables tables = new AccuracyTables(scenes, out::println);
        if (ablation) {
            tables.byCue();
        } else if (steps) {
            tables.bySteps();
        } else {
            tables.byMethod(methods, seeds);
        }
        out.flush();
    }

    private static List<String> all() {
        return Stream.concat(ofGroups().stream(), OF_PEOPLE.stream()).toList();
    }

    private static List<String> ofGroups() {
        return Stream.concat(PUBLIC.stream(), SIMULATED.stream()).toList();
    }

    private Scene scene(String name) {
        if (OF_PEOPLE.contains(name)) {
            Path folder = folderFor(name).resolve(name);
            return PublicScenes.ofPeople(name, folder.resolve("site.yaml"), folder.resolve("truth.csv"), 0.5);
        }
        return switch (name) {
            case "campus" -> PublicScenes.ofObservations(folderFor(name), name, GroundMode.SHARED);
            case "two-views" -> PublicScenes.ofObservations(folderFor(name), name, GroundMode.PER_CAMERA);
            case "split/eth", "split/students003" -> PublicScenes.ofTracks(folderFor(name), name);
            case "simulated" -> Scene.simulated(name, CAMPUS, SIMULATED_SECONDS);
            case "simulated-uncalibrated" ->
                Scene.simulated(
                        name,
                        CAMPUS.withGround(GroundMode.PER_CAMERA).withDescriptors(Set.of(Descriptor.values())),
                        SIMULATED_SECONDS);
            default ->
                throw new BadInputException(
                        "there is no scene " + Names.quote(name) + "; choose from " + String.join(", ", all()));
        };
    }

    private Path folderFor(String name) {
        if (datasets == null) {
            throw new BadInputException("the scene " + Names.quote(name) + " needs the folder of public data sets");
        }
        return datasets;
    }
}
