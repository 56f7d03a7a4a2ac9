package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunIT {
    @TempDir
    Path folder;

    @Test
    void runGivesWhatLinkGivesAndTheSameAgainOnItsDataFolder() throws IOException {
        SimulatedSite campus =
                SimulatedSite.write(folder, CampusSettings.seeded(2).withCameras(4), 300);
        Path site = campus.siteFile("campus");
        Path data = folder.resolve("data");

        Outcome.of("run", site, "--data", data, "--out", folder.resolve("first"), "--exit-when-done")
                .assertDone();
        Outcome.of("run", site, "--data", data, "--out", folder.resolve("second"), "--exit-when-done")
                .assertDone();

        assertThat(SimulatedSite.readLinks(folder.resolve("first/links.csv")))
                .hasSameSizeAs(campus.observations())
                .isEqualTo(campus.expectedLinks());
        assertThat(folder.resolve("second/links.csv")).hasSameTextualContentAs(folder.resolve("first/links.csv"));
        assertThat(folder.resolve("second/memberships.csv"))
                .hasSameTextualContentAs(folder.resolve("first/memberships.csv"));

        SimulatedSite.write(folder, CampusSettings.seeded(3).withCameras(4), 60);
        Outcome.of("run", site, "--data", data, "--out", folder.resolve("third"), "--exit-when-done")
                .assertRefused("from other input", "--data");
        assertThat(folder.resolve("third")).doesNotExist();
    }

    @Test
    void onRealCamerasRunGivesWhatLinkGivesWithATrainedModel() throws IOException {
        String datasets = System.getenv("GROUPTRACK_DATASETS");
        assumeTrue(datasets != null, "GROUPTRACK_DATASETS does not name the public data");
        Path campus = Path.of(datasets, "campus");
        Path model = folder.resolve("model");

        Outcome.of(
                        "train",
                        "linker",
                        campus.resolve("train.jsonl"),
                        "--truth",
                        campus.resolve("train-truth.csv"),
                        "--out",
                        model)
                .assertDone();
        Outcome.of("link", campus.resolve("validation.jsonl"), "--model", model, "--out", folder.resolve("linked.csv"))
                .assertDone();
        Outcome.of("run", campus.resolve("validation.yaml"), "--model", model, "--out", folder, "--exit-when-done")
                .assertDone();

        assertThat(SimulatedSite.readLinks(folder.resolve("links.csv")))
                .isNotEmpty()
                .isEqualTo(SimulatedSite.readLinks(folder.resolve("linked.csv")));
        assertThat(folder.resolve("memberships.csv")).hasContent("start,end,camera,track,identity");
        assertThat(folder.resolve("people.csv")).hasContent("start,end,camera,track,person");
    }

    @Test
    void reusedTrackIdsAreNewPeopleAndSomeoneWhoSitsForAnHourIsOne() throws IOException {
        Instant noon = Instant.parse("2024-05-01T12:00:00Z");
        List<String> rows = new ArrayList<>(List.of("time,camera,track,x,y"));
        for (int second = 0; second < 3600; second += 2) {
            rows.add(noon.plusSeconds(second) + ",bench,1,500,500");
        }
        for (int second = 0; second < 10; second++) {
            rows.add(noon.plusSeconds(second) + ",gate,1," + second + ",0");
            rows.add(noon.plusSeconds(1800 + second) + ",gate,1," + second + ",0");
        }
        Files.write(folder.resolve("tracks.csv"), rows);
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: Parc de l'Université
                cameras:
                  - {id: bench, source: {tracks: tracks.csv}}
                  - {id: gate, source: {tracks: tracks.csv}}
                  - {id: unused, source: {tracks: tracks.csv}}
                """);

        Outcome.of("run", site, "--out", folder.resolve("out"), "--exit-when-done")
                .assertDone();

        List<String> lines = Files.readAllLines(folder.resolve("out/memberships.csv"));
        assertThat(lines.get(0)).isEqualTo("start,end,camera,track,identity");
        assertThat(lines.get(1)).startsWith("2024-05-01T12:00:00Z,");
        Map<String, Set<String>> identities = lines.stream()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.groupingBy(row -> row[2], Collectors.mapping(row -> row[4], Collectors.toSet())));
        assertThat(identities.get("bench")).hasSize(1);
        assertThat(identities.get("gate")).hasSize(2).doesNotContainAnyElementsOf(identities.get("bench"));
    }

    @Test
    void theDemoServesJourneysAcrossCamerasAndStopsCleanly() throws Exception {
        int port = Role.freePort();
        try (Role demo = Role.start(folder, "demo", "--port", port)) {
            demo.await("an identity in several cameras", () -> {
                JsonNode page = new JsonMapper().readTree(Role.get(port, "/v1/identities"));
                return page.findValues("cameras").stream().anyMatch(cameras -> cameras.size() > 1);
            });
            demo.await("an alert", () -> Role.get(port, "/v1/alerts").contains("raisedTime"));
            assertThat(Role.get(port, "/v1/plan")).contains("image/svg+xml", "Library steps");

            assertThat(demo.stop()).as(demo::log).isZero();
            assertThat(demo.log())
                    .contains("http://127.0.0.1:" + port + "/")
                    .doesNotContain("Exception", "did not stop");
            assertThat(folder.toFile().list()).noneMatch(name -> name.startsWith("grouptrack-"));
        }
    }
}
