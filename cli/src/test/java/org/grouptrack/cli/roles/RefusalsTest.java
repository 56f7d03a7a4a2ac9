package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.site.Site;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever is wrong with the input is said before a broker starts, and leaves nothing behind. */
class RefusalsTest {
    @TempDir
    Path folder;

    private Path site;
    private Path data;
    private Path out;

    @BeforeEach
    void writeSite() throws IOException {
        Files.writeString(folder.resolve("tracks.csv"), "time,track,x,y\n0,1,0,0\n1,1,1,0\n");
        site = Files.writeString(
                folder.resolve("site.yaml"), "site: s\ncameras:\n  - {id: gate, source: {tracks: tracks.csv}}\n");
        data = folder.resolve("data");
        out = folder.resolve("out");
    }

    @AfterEach
    void nothingWasStartedOrWritten() {
        assertThat(data.resolve("broker")).doesNotExist();
        assertThat(out).doesNotExist();
    }

    @Test
    void aBadRowIsNamedByItsLine() throws IOException {
        Files.writeString(folder.resolve("tracks.csv"), "time,track,x,y\n0,1,0,0\n1,1,east,0\n");

        run().assertRefused("tracks.csv", "line 3");
        Outcome.of("agent", site, "--camera", "gate").assertRefused("tracks.csv", "line 3");
    }

    @Test
    void anObservationIdMayNotRecurInAnotherCamerasFile() throws IOException {
        for (String camera : List.of("a", "b")) {
            Files.writeString(
                    folder.resolve(camera + ".jsonl"),
                    "{\"id\":\"1\",\"camera\":\"" + camera + "\",\"size\":1,\"path\":[[0,0,0]]}\n");
        }
        Files.writeString(
                site,
                "site: s\ncameras:\n  - {id: a, source: {observations: a.jsonl}}\n  - {id: b, source: {observations: b.jsonl}}\n");

        run().assertRefused("b.jsonl", "a.jsonl", "unique");
    }

    @Test
    void aBusyPortIsNamed() throws IOException {
        try (ServerSocket busy = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            int port = busy.getLocalPort();

            run("--port", port).assertRefused("port " + port);
            Outcome.of("demo", "--port", port, "--data", data).assertRefused("port " + port);
            Outcome.of("broker", "--port", port).assertRefused("port " + port);
        }
    }

    @Test
    void aNewerDataFolderIsRefusedAndLeftAlone() throws IOException {
        Files.writeString(Files.createDirectory(data).resolve(DataFolder.MARKER), "{\"version\": 2}");

        run().assertRefused("format version 2", "upgrade");
        Outcome.of("broker", "--data", data, "--port", 0).assertRefused("format version 2");
        assertThat(data.toFile().list()).containsExactly(DataFolder.MARKER);
    }

    @Test
    void aDataFolderServesOneRunAtATime() throws IOException {
        try (DataFolder first = DataFolder.open(data)) {
            first.linker();

            run().assertRefused("another GroupTrack process");
        }
    }

    @Test
    void anOutputFolderThatCannotBeMadeIsNoticedFirst() {
        Outcome.of("run", site, "--data", data, "--out", site.resolve("out")).assertRefused("a file stands");
    }

    @Test
    void waitingForTheEndNeedsASourceThatEnds() throws IOException {
        Files.writeString(site, "site: s\ncameras:\n  - id: gate\n");

        run().assertRefused("no camera has a source");
        Outcome.of("agent", site, "--camera", "gate").assertRefused("has no source");
        Outcome.of("agent", site, "--camera", "gaet").assertRefused("did you mean 'gate'");
    }

    @Test
    void wrongKafkaSettingsAreNamedWithoutTheirSecrets() throws IOException {
        run("--bootstrap", "nowhere").assertRefused("--bootstrap", "host:port");

        String cameras = Files.readString(site);
        Files.writeString(
                site,
                cameras + "kafka:\n  bootstrap: 127.0.0.1:" + Role.freePort() + "\n  properties:\n"
                        + "    security.protocol: SASL_PLAINTEXT\n    sasl.mechanism: PLAIN\n    sasl.jaas.config: Module required password hunter2;\n");
        Outcome malformed = run();
        malformed.assertRefused("sasl.jaas.config");
        assertThat(malformed.err()).doesNotContain("hunter2");
    }

    @Test
    void secretsComeFromTheEnvironmentOrFromAFileBesideTheSite() throws IOException {
        Files.writeString(folder.resolve("secret.txt"), "pa\"ss\n");
        Files.writeString(site, Files.readString(site) + """
                kafka:
                  properties:
                    client.id: ${env:WHO}
                    sasl.jaas.config: Module required password="${file:secret.txt}";
                """);
        Site read = SiteFile.read(site);
        String nobody = "127.0.0.1:" + Role.freePort();

        assertThat(Clusters.outside(read, nobody, Map.of("WHO", "me$1")).clientProperties())
                .containsEntry("client.id", "me$1")
                .containsEntry("sasl.jaas.config", "Module required password=\"pa\\\"ss\";");
        assertThatThrownBy(() -> Clusters.outside(read, nobody, Map.of()))
                .hasMessageContaining("WHO, which is not set");
    }

    private Outcome run(Object... more) {
        return Outcome.of(
                Stream.concat(Stream.of("run", site, "--data", data, "--out", out, "--exit-when-done"), Stream.of(more))
                        .toArray());
    }
}
