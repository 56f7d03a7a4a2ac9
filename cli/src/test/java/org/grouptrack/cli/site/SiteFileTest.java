package org.grouptrack.cli.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.core.site.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteFileTest {
    private static final String SITE = """
            site: North campus
            ground: per-camera
            cameras:
              - id: 01
                source: &walks {tracks: walks/a.csv}
              - {id: no, zone: yard, name: "<b>Gate</b>", source: *walks}
            """;

    @TempDir
    Path folder;

    private Site read(String text) throws IOException {
        return SiteFile.read(Files.writeString(folder.resolve("site.yaml"), text));
    }

    @Test
    void keepsIdsAsTypedAndResolvesPathsAgainstTheFile() throws IOException {
        Site site = read(SITE + "retention: {identities: 36h}\nkafka:\n");
        assertThat(site.ground()).isEqualTo(GroundMode.PER_CAMERA);
        assertThat(site.zones()).isEqualTo(Map.of("main", List.of("01"), "yard", List.of("no")));
        assertThat(site.camera("no").name()).isEqualTo("<b>Gate</b>");
        assertThat(site.camera("no").source().orElseThrow().location())
                .isEqualTo(folder.resolve("walks/a.csv").toString());
        assertThat(site.retention().identities()).isEqualTo(Duration.ofHours(36));
    }

    @Test
    void readsTheLimitsOfLinking() throws IOException {
        assertThat(read(SITE).linking()).isEqualTo(LinkingSettings.DEFAULT);
        assertThat(read(SITE + "linking: {learn: false}\n").linking().learns()).isFalse();
        assertThat(read(SITE + "linking: {max-gap: 5m, max-distance: 250, horizon: 1h}\n")
                        .linking())
                .isEqualTo(new LinkingSettings(Duration.ofMinutes(5), 250, Duration.ofHours(1)));
        assertThatThrownBy(() -> read(SITE + "linking: {max-gap: 2h}\n"))
                .hasMessageContaining("line 7: max-gap must be at most 1h");
    }

    @Test
    void readsAFileSavedOnWindows() throws IOException {
        String saved = "\uFEFF"
                + SITE.replace("\n", "\r\n").replace("site: ", "Site:\u00A0").replace("walks/", "walks\\");
        Site site = SiteFile.read(Files.writeString(folder.resolve("windows.yaml"), saved, StandardCharsets.UTF_16LE));
        assertThat(site).isEqualTo(read(SITE));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "cameras:|camras:|line 3: unknown key 'camras'; did you mean 'cameras'?",
                "per-camera|percamera|line 2: ground cannot be 'percamera'; did you mean 'per-camera'?",
                "id: no|id: 01|line 6: the camera id '01' is used twice",
                "id: 01|id: =1+1|line 4: the camera id '=1+1' breaks the naming rule",
                "id: 01|id: <img src=x onerror=alert(1)>|breaks the naming rule",
                "ground: per-camera|site: again|line 2: the key site is given twice",
                "ground: per-camera|retention: {identities: soon}|line 2: identities must be a duration",
                "ground: per-camera|version: 2|line 2: the site file has format version 2",
                "a.csv}|a.csv|line 6: not valid YAML"
            })
    void namesTheLineAndTheCause(String part, String replacement, String message) {
        assertThatThrownBy(() -> read(SITE.replace(part, replacement)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("site.yaml", message);
    }

    @Test
    void refusesDeepNesting() {
        assertThatThrownBy(() -> read("site: " + "[".repeat(100_000))).hasMessageContaining("limit of 20 levels");
    }

    @Test
    void refusesAliasesThatMultiply() {
        StringBuilder text = new StringBuilder("a0: &a0 {k: v}\n");
        for (int i = 1; i < 60; i++) {
            text.append(
                    "a%d: &a%d {<<: [*a%d, *a%d], list: [*a%d, *a%d]}\n".formatted(i, i, i - 1, i - 1, i - 1, i - 1));
        }
        assertThatThrownBy(() -> read(text.toString()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("unknown key 'a0'");
    }
}
