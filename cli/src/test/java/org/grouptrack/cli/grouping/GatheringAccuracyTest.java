package org.grouptrack.cli.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.cli.grouping.TrueLineage.Change;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.identity.IdentityEvent;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in models on people who stand. Each test prints the figures that groups.md gives. */
class GatheringAccuracyTest {
    /** A reported change is right when a true one of its kind, with a person in common, is this near in time. */
    private static final double NEAR_SECONDS = 10;

    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void findData() {
        String datasets = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(datasets != null, "GROUPTRACK_DATASETS is not set");
        data = Path.of(datasets);
    }

    /** A scene's tracks, joined with the directions in a file of heads unless that is "none". */
    private Path tracks(String scene, String heads) throws IOException {
        Path tracks = data.resolve(scene).resolve("tracks.csv");
        if (heads.equals("none")) {
            return tracks;
        }
        Map<String, String> directions = new HashMap<>();
        try (CsvTable rows = CsvTable.open(tracks.resolveSibling(heads + ".csv"), "time", "track", "direction")) {
            while (rows.next()) {
                directions.put(rows.text("time") + "," + rows.text("track"), rows.text("direction"));
            }
        }
        List<String> lines = new ArrayList<>(List.of("time,track,x,y,direction"));
        try (CsvTable rows = CsvTable.open(tracks, "time", "track", "x", "y")) {
            while (rows.next()) {
                String key = rows.text("time") + "," + rows.text("track");
                lines.add(String.join(",", key, rows.text("x"), rows.text("y"), directions.getOrDefault(key, "")));
            }
        }
        return Files.write(folder.resolve("tracks.csv"), lines);
    }

    @ParameterizedTest
    @CsvSource({
        "gatherings/salsa-party, none, meetings, pairwise, 61.3",
        "gatherings/salsa-party, heads, meetings, pairwise, 75.2",
        "gatherings/cocktail, none, meetings, pairwise, 80.8",
        "gatherings/cocktail, estimated-heads, meetings, pairwise, 83.7",
        "gatherings/apita, none, groups, gmitre, 95.3",
        "crowds/eth, none, groups, gmitre, 86.7",
        "crowds/zara01, none, groups, gmitre, 94.6",
        "crowds/students003, none, groups, gmitre, 89.0"
    })
    void findsGroups(String scene, String heads, String truth, String measure, double floor) throws IOException {
        Path tracks = tracks(scene, heads);
        Path result = folder.resolve("result.csv");
        Run.ok("groups", tracks, "--out", result);
        String scores = Run.ok("eval", "groups", tracks, data.resolve(scene).resolve(truth + ".csv"), result)
                .out();
        double f1 = new ObjectMapper()
                .readTree(scores)
                .required(measure)
                .required("f1")
                .asDouble();
        System.out.println(scene + ", directions " + heads + ": " + measure + " F1 " + f1);
        assertThat(f1).isGreaterThanOrEqualTo(floor);
    }

    @ParameterizedTest
    @CsvSource({
        "gatherings/salsa-party, none, 50, 25",
        "gatherings/salsa-party, heads, 60, 25",
        "gatherings/cocktail, none, 0, 0",
        "gatherings/cocktail, estimated-heads, 60, 5"
    })
    void followsPeopleFromCircleToCircle(String scene, String heads, double leastPrecision, double leastRecall)
            throws IOException {
        TracksFile tracks = TracksFile.read(tracks(scene, heads));
        LinkResult result = new Linker(LinkerModel.FORMAT.builtIn(), GroundMode.SHARED)
                .link(GroupDetector.detectAll(tracks.all(), GroupModel.FORMAT.builtIn()));
        Map<String, Set<String>> members = new HashMap<>();
        result.visits()
                .forEach(visit -> visit.members()
                        .forEach(span -> members.computeIfAbsent(visit.identityId(), key -> new HashSet<>())
                                .add(span.track())));
        List<Change> unmatched = new ArrayList<>();
        for (IdentityEvent event : result.events()) {
            boolean split = event.type() == IdentityEvent.Type.SPLIT;
            if (split || event.type() == IdentityEvent.Type.MERGED || event.type() == IdentityEvent.Type.REUNITED) {
                Set<String> people = new HashSet<>();
                (split ? event.parents() : event.children())
                        .forEach(id -> people.addAll(members.getOrDefault(id, Set.of())));
                unmatched.add(new Change(event.time(), split, people));
            }
        }
        int reported = unmatched.size();
        List<Change> truth = TrueLineage.of(GroupLabels.read(new TrainingScenes.Scene(
                        data, tracks, tracks, data.resolve(scene).resolve("meetings.csv"), Double.POSITIVE_INFINITY))
                .get(0));
        for (Change change : truth) {
            unmatched.stream()
                    .filter(found -> found.split() == change.split()
                            && Math.abs(found.time() - change.time()) <= NEAR_SECONDS
                            && !Collections.disjoint(found.people(), change.people()))
                    .findFirst()
                    .ifPresent(unmatched::remove);
        }
        double right = reported - unmatched.size();
        double precision = 100 * right / Math.max(1, reported);
        double recall = 100 * right / truth.size();
        System.out.printf(
                Locale.ROOT,
                "%s, directions %s: %d true changes, %d reported, lineage precision %.1f, recall %.1f%n",
                scene,
                heads,
                truth.size(),
                reported,
                precision,
                recall);
        assertThat(precision).isGreaterThanOrEqualTo(leastPrecision);
        assertThat(recall).isGreaterThanOrEqualTo(leastRecall);
    }
}
