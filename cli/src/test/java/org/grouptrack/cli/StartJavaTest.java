package org.grouptrack.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launchers' shared script with a {@code java} that only prints its arguments. */
class StartJavaTest {
    private static final String HUGE_PAGES = "-XX:+UseTransparentHugePages";
    private static final Path KERNEL_SETTING = Path.of("/sys/kernel/mm/transparent_hugepage/enabled");

    @TempDir
    private Path javaHome;

    @BeforeEach
    void installJava() throws IOException {
        Path java = Files.createDirectory(javaHome.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        Files.setPosixFilePermissions(java, PosixFilePermissions.fromString("rwx------"));
    }

    private List<String> javaArguments(String options, String... command) throws IOException {
        ProcessBuilder builder = new ProcessBuilder("bash", "-eu", "src/main/dist/start-java");
        builder.command().addAll(List.of(command));
        builder.environment().put("JAVA_HOME", javaHome.toString());
        builder.environment().put("GROUPTRACK_JAVA_OPTS", options);
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
    }

    @Test
    void hugePagesAreAskedForUnlessTheUserObjects() throws IOException {
        assumeThat(Files.exists(KERNEL_SETTING) ? Files.readString(KERNEL_SETTING) : "")
                .contains("[madvise]");
        assertThat(javaArguments("", "serve")).contains(HUGE_PAGES);
        assertThat(javaArguments("", "link")).contains(HUGE_PAGES);
        assertThat(javaArguments("-XX:-UseTransparentHugePages", "serve", "site.yaml"))
                .containsSubsequence(HUGE_PAGES, "-XX:-UseTransparentHugePages");
    }

    @Test
    void onlyTheRolesWithLargeHeapsAndTheirBenchmarksTuneTheCollector() throws IOException {
        String regions = "-XX:G1HeapRegionSize=8m";
        for (String command : List.of("linker", "serve", "bench")) {
            assertThat(javaArguments("-XX:G1HeapRegionSize=2m", command))
                    .containsSubsequence(regions, "-XX:G1HeapRegionSize=2m");
        }
        assertThat(javaArguments("")).doesNotContain(regions).endsWith(GroupTrack.class.getName());
        assertThat(javaArguments("", "agent", "serve")).doesNotContain(regions);
    }

    @Test
    void theCollectorIsTheUsersToChoose() throws IOException {
        assertThat(javaArguments("-XX:+UseZGC -Xmx6g", "serve"))
                .contains("-Xmx6g")
                .filteredOn(argument -> argument.endsWith("GC"))
                .containsExactly("-XX:+UseZGC");
    }
}
