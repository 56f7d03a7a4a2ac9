package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.awaitility.Awaitility;
import org.grouptrack.cli.GroupTrack;

/** A grouptrack command in a process of its own, which can be killed and started again. */
final class Role implements AutoCloseable {
    static final Duration PATIENCE = Duration.ofMinutes(4);
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Path log;
    private final List<String> launcher;
    private final List<Object> arguments;
    private final Map<String, String> environment;
    private Process process;

    private Role(Path log, List<String> launcher, Map<String, String> environment, List<Object> arguments) {
        this.launcher = launcher;
        this.environment = environment;
        this.log = log;
        this.arguments = arguments;
    }

    /** Starts a command, whose output and temporary files go to the folder. */
    static Role start(Path folder, Object... arguments) throws IOException {
        return start(folder, Map.of(), arguments);
    }

    /** Starts a command with further environment variables. */
    static Role start(Path folder, Map<String, String> environment, Object... arguments) throws IOException {
        return startThrough(List.of(), folder, environment, arguments);
    }

    /** Starts a command through a program that then becomes it, such as {@code nsenter}. */
    static Role startThrough(List<String> launcher, Path folder, Map<String, String> environment, Object... arguments)
            throws IOException {
        Role role = new Role(
                Files.createTempFile(folder, arguments[0] + "-", ".log"), launcher, environment, List.of(arguments));
        role.restart();
        return role;
    }

    static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** The body of a page on loopback; empty unless its status is 200. */
    static String get(int port, String path) throws InterruptedException {
        try {
            HttpResponse<String> response = HTTP.send(
                    HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                            .timeout(PATIENCE)
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            return response.statusCode() == 200 ? response.body() : "";
        } catch (IOException notListening) {
            return "";
        }
    }

    /** The sum of a metric over its labels. */
    static double metric(int port, String name) throws InterruptedException {
        return get(port, "/metrics")
                .lines()
                .filter(line -> line.startsWith(name + "{") || line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                .sum();
    }

    void restart() throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx512m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + log.getParent(),
                GroupTrack.class.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()));
        builder.environment().keySet().removeIf(name -> name.matches("GROUPTRACK_(.*TOKEN.*|KAFKA.*)"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().putAll(environment);
        process = builder.start();
    }

    /** As {@code kill -9}. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    /** Asks for an orderly stop, and returns the exit status. */
    int stop() throws InterruptedException {
        process.destroy();
        return exitStatus();
    }

    int exitStatus() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as(this::log)
                .isTrue();
        return process.exitValue();
    }

    /** Waits for a condition, and fails with the log if this process ends first. */
    void await(String what, Callable<Boolean> condition) {
        Awaitility.await(what)
                .atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(250))
                .failFast(() -> assertThat(process.isAlive()).as(this::log).isTrue())
                .until(condition);
    }

    String log() {
        try {
            return Files.readString(log);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        kill();
    }
}
