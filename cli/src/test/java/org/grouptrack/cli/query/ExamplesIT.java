package org.grouptrack.cli.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.grouptrack.cli.query.TestSite.PATIENCE;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.cli.GroupTrack;
import org.grouptrack.service.IdentityClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the examples as their README says, against a demo that wants a token. */
@Timeout(500)
class ExamplesIT {
    private static final Path EXAMPLES = Path.of("..", "examples");
    private static final String TOKEN = "example-token";

    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();

    @Test
    void theConsumerAndTheClientSeeJourneysOnTheDemo() throws Exception {
        try {
            java("demo", GroupTrack.class.getName(), "demo", "--port", "0");
            URI service = URI.create(awaitMatch("demo.out", "Dashboard: (\\S+)\\s"));
            String kafka = awaitMatch("demo.err", "Kafka is at (\\S+),");

            assertThat(example("PrintHandovers", kafka, "simulated-campus", "20"))
                    .hasSize(20)
                    .allMatch(line -> line.matches("\\w+: \\w+ > \\w+"));
            try (IdentityClient client = IdentityClient.connect(service, TOKEN)) {
                client.catchUp();
            }
            assertThat(example("ListJourneys", service.getAuthority()))
                    .isNotEmpty()
                    .allMatch(line -> line.matches("\\w+ size \\d+: \\w+( > \\w+)+"));
        } finally {
            for (Process process : started) {
                process.destroyForcibly().waitFor();
            }
        }
    }

    private List<String> example(String name, String... arguments) throws Exception {
        Process process = java(name, EXAMPLES.resolve(name + ".java").toString(), arguments);
        assertThat(process.waitFor(2 * PATIENCE.toSeconds(), TimeUnit.SECONDS)).isTrue();
        assertThat(process.exitValue())
                .as(Files.readString(folder.resolve(name + ".err")))
                .isZero();
        return Files.readAllLines(folder.resolve(name + ".out"));
    }

    private Process java(String name, String main, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                main));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(name + ".out").toFile())
                .redirectError(folder.resolve(name + ".err").toFile());
        builder.environment().put("GROUPTRACK_TOKEN", TOKEN);
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private String awaitMatch(String file, String pattern) {
        Pattern wanted = Pattern.compile(pattern);
        return await().atMost(PATIENCE.multipliedBy(2))
                .until(() -> wanted.matcher(Files.readString(folder.resolve(file))), Matcher::find)
                .group(1);
    }
}
