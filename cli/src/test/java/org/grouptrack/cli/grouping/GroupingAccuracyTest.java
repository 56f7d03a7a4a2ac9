package org.grouptrack.cli.grouping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The published figures of groups.md, heads.md and clustering.md, each with a point to spare. */
class GroupingAccuracyTest {
    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void findData() {
        String datasets = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(datasets != null, "GROUPTRACK_DATASETS is not set");
        data = Path.of(datasets);
    }

    private Path file(String scene, String name) {
        return data.resolve("crowds").resolve(scene).resolve(name + ".csv");
    }

    /** Trains groups or heads from scratch, applies the model to a scene and scores it from a time on. */
    private JsonNode score(String task, String scene, String trainingScenes, double from) throws IOException {
        List<Object> training = new ArrayList<>(List.of("train", task, "--from-scratch", "--out", folder));
        for (String other : trainingScenes.split(" ", -1)) {
            training.addAll(List.of(file(other, "tracks"), "--truth", file(other, task)));
        }
        training.addAll(from > 0 ? List.of("--until", from) : List.of());
        Run.ok(training.toArray());
        Path result = folder.resolve("result.csv");
        Run.ok(task, file(scene, "tracks"), "--model", folder, "--out", result);
        return new ObjectMapper()
                .readTree(Run.ok("eval", task, file(scene, "tracks"), file(scene, task), result, "--from", from)
                        .out());
    }

    @ParameterizedTest
    @CsvSource({"eth, zara01 students003, 87.3", "zara01, eth students003, 95.0", "students003, eth zara01, 88.5"})
    void groupsCarryOverToAnUnseenScene(String scene, String others, double published) throws IOException {
        JsonNode scores = score("groups", scene, others, 0);
        assertThat(scores.at("/gmitre/f1").asDouble()).isGreaterThanOrEqualTo(published - 1);
    }

    @ParameterizedTest
    @CsvSource({"caviar, caviar, 70, 26.2", "zara01, caviar students003, 0, 2.9", "students003, caviar zara01, 0, 4.7"})
    void headsBeatTheWalkingDirection(String scene, String training, double from, double published) throws IOException {
        JsonNode scores = score("heads", scene, training, from);
        assertThat(scores.required("error").asDouble())
                .isLessThanOrEqualTo(published + 1)
                .isLessThan(scores.required("walking").asDouble());
    }

    @ParameterizedTest
    @CsvSource({"1 2 3 4, 0, 10", "101 102, 35, 45", "202 204, 85, 90", "302 303, 125, 145"})
    void findsEachActedMeetingWithoutABreak(String tracks, int start, int end) {
        Set<String> members = Set.of(tracks.split(" ", -1));
        List<Tracklet> people = TracksFile.read(file("caviar", "tracks")).of("cam");
        List<Double> windows = GroupDetector.detectAll(people, GroupModel.FORMAT.builtIn()).stream()
                .filter(group -> group.members().stream()
                        .map(Tracklet::track)
                        .collect(Collectors.toSet())
                        .equals(members))
                .map(group -> DetectionWindows.startOf(group.start()))
                .toList();
        assertThat(windows)
                .hasSize((int) ((end - start) / Observation.WINDOW_SECONDS))
                .allMatch(window -> window >= start && window < end);
    }

    @Test
    void annealingReachesNearlyAllProvenOptima() {
        assertThat(Run.ok("bench", "clustering", data.resolve("clustering"), "--out", folder.resolve("out.csv"))
                        .err())
                .containsPattern("the optimum on 7[4-7] of 77");
    }
}
