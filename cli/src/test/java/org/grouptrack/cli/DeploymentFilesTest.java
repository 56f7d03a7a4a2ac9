package org.grouptrack.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.cli.site.SiteFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** The deployment files name only commands, flags and site keys that this version has. */
class DeploymentFilesTest {
    private static final Path DEPLOY = Path.of("../deploy");

    @ParameterizedTest
    @CsvSource({
        "systemd/grouptrack-broker.service, broker",
        "systemd/grouptrack-agent@.service, agent",
        "systemd/grouptrack-linker.service, linker",
        "systemd/grouptrack-service.service, serve",
        "kubernetes/agent.yaml, agent",
        "kubernetes/linker.yaml, linker",
        "kubernetes/service.yaml, serve"
    })
    void theCommandParses(String file, String role) throws IOException {
        Matcher command = Pattern.compile("(?:ExecStart=\\S+ |args: \\[)([^]\n]+)")
                .matcher(Files.readString(DEPLOY.resolve(file)));
        assertThat(command.find()).isTrue();
        var parsed = GroupTrack.commandLine()
                .parseArgs(command.group(1).replace("\"", "").split(",? "));
        assertThat(parsed.subcommand().commandSpec().name()).isEqualTo(role);
    }

    @Test
    void composeShowsAndKeepsItsTokenAndCanBeStoppedWithoutIt() throws IOException {
        assertThat(Files.readString(DEPLOY.resolveSibling("docker-compose.yml")))
                .contains("| tee .env")
                .doesNotContainPattern("\\$\\{\\w+:?\\?");
    }

    @Test
    void scriptsAreCheckedOutWithUnixLineEnds() throws IOException {
        assertThat(Files.readAllLines(DEPLOY.resolveSibling(".gitattributes"))).contains("* text=auto eol=lf");
    }

    @Test
    void theKubernetesSiteIsSecured(@TempDir Path folder) throws IOException {
        Map<String, Map<String, String>> manifest =
                new Yaml().load(Files.readString(DEPLOY.resolve("kubernetes/site.yaml")));
        var service = SiteFile.read(Files.writeString(
                        folder.resolve("site.yaml"), manifest.get("data").get("site.yaml")))
                .service();
        assertThat(service.tls()).isPresent();
        assertThat(service.insecure()).isFalse();
    }
}
