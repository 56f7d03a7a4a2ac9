package org.grouptrack.cli.roles;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.TruthFiles;
import org.grouptrack.linker.identity.Ids;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the folders that each release wrote for a simulated minute, and links the next minute on to it. If this fails, a
 * stored format has changed: teach the program to read the old one, and keep the fixture.
 */
class OlderFormatsIT {
    /** The killed run's zone had come to 60 s, so it had decided for good on visits that began before this. */
    private static final double DECIDED_SECONDS = 25;

    /** A row of the killed run's before.csv: what had been published of an observation. */
    private record Published(Observation observation, String identity, boolean isFinal, String visit, boolean open) {}

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void theFoldersOfAReleaseOpenAndGoOn(String version) throws IOException {
        unpack("/formats/" + version + ".zip");

        Outcome.of(
                        "run",
                        folder.resolve("site.yaml"),
                        "--model",
                        folder.resolve("model"),
                        "--data",
                        folder.resolve("data"),
                        "--out",
                        folder.resolve("after"),
                        "--exit-when-done")
                .assertDone();

        Map<String, String> before = SimulatedSite.readLinks(folder.resolve("before/links.csv"));
        Map<String, String> after = SimulatedSite.readLinks(folder.resolve("after/links.csv"));
        assertThat(after).containsAllEntriesOf(before);
        after.keySet().removeAll(before.keySet());
        assertThat(after.values())
                .as("only the linker's stored state can carry an identity over")
                .containsAnyElementsOf(before.values());
    }

    /** {@code KilledRun} made sure that journal pages and unread batches were left, which no agent sends again. */
    @ParameterizedTest
    @ValueSource(strings = "0.1.0")
    void aRunOfAReleaseThatWasKilledLosesNothingAndThoseInViewCarryOn(String version) throws IOException {
        unpack("/formats/" + version + "-killed.zip");
        List<Observation> observations =
                ObservationsFile.read(folder.resolve("observations.jsonl")).observations();
        Map<String, Observation> byId = observations.stream().collect(toMap(Observation::id, one -> one));
        List<Published> before = Files.readAllLines(folder.resolve("before.csv")).stream()
                .skip(1)
                .map(line -> line.split(","))
                .map(row ->
                        new Published(byId.get(row[0]), row[1], row[2].equals("FINAL"), row[3], row[4].equals("true")))
                .sorted(Comparator.comparingDouble(row -> row.observation().start()))
                .toList();
        Map<String, String> truth = TruthFiles.links(folder.resolve("truth.csv")).stream()
                .collect(toMap(LinkLabel::observation, LinkLabel::identity));

        Outcome.of(
                        "run",
                        folder.resolve("site.yaml"),
                        "--data",
                        folder.resolve("data"),
                        "--out",
                        folder.resolve("after"),
                        "--exit-when-done")
                .assertDone();

        Map<String, String> after = SimulatedSite.readLinks(folder.resolve("after/links.csv"));
        assertThat(after).containsOnlyKeys(byId.keySet());
        Set<String> camerasCarriedOn = new HashSet<>();
        for (List<Published> visit :
                before.stream().collect(groupingBy(Published::visit)).values()) {
            if (visit.get(0).isFinal() && visit.get(0).observation().start() < DECIDED_SECONDS) {
                visit.forEach(
                        row -> assertThat(after).containsEntry(row.observation().id(), row.identity()));
            }
            Published last = visit.get(visit.size() - 1);
            Optional<Observation> next = nextOfItsGroup(last.observation(), observations, truth);
            if (last.open() && next.isPresent()) {
                assertThat(after.get(next.get().id()))
                        .as(
                                "the identity of %s, which follows %s",
                                next.get().id(), last.observation().id())
                        .isEqualTo(after.get(last.observation().id()));
                // A provisional identity may rightly give way to one that a visit of before the kill founds, as that of
                // a group which was splitting does.
                String identity = after.get(next.get().id());
                if (before.stream()
                        .anyMatch(row -> row.identity().equals(identity)
                                || Ids.ofIdentity(row.visit()).equals(identity))) {
                    camerasCarriedOn.add(last.observation().camera());
                }
            }
        }
        assertThat(camerasCarriedOn)
                .as("with members, with embeddings too, and with neither")
                .containsExactlyInAnyOrder("gate", "library", "quad");
    }

    private static Optional<Observation> nextOfItsGroup(
            Observation last, List<Observation> all, Map<String, String> truth) {
        return all.stream()
                .filter(one -> one.camera().equals(last.camera())
                        && truth.get(one.id()).equals(truth.get(last.id())))
                .filter(one -> one.start() > last.end() && one.start() < last.end() + Observation.WINDOW_SECONDS)
                .findFirst();
    }

    private void unpack(String resource) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(OlderFormatsIT.class.getResourceAsStream(resource))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path path = folder.resolve(entry.getName());
                if (entry.isDirectory()) {
                    Files.createDirectories(path);
                } else {
                    Files.createDirectories(path.getParent());
                    Files.copy(zip, path);
                }
            }
        }
    }
}
