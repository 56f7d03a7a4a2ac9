package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens the data folder and the model folder that each release wrote for a simulated minute, and links the next minute
 * on to it. If this fails, a stored format has changed: teach the program to read the old one, and keep the fixture.
 */
class OlderFormatsIT {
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
