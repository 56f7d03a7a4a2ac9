package org.grouptrack.cli.scale;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.common.utils.Utils;
import org.grouptrack.cli.roles.Clusters;
import org.grouptrack.cli.roles.EmbeddedBroker;
import org.grouptrack.cli.roles.Lifetime;
import org.grouptrack.core.site.Site;
import org.grouptrack.wire.SiteCluster;

/** A broker in this process and a scratch folder, with roles under test in processes of their own, all on loopback. */
final class TestBed {
    /** Only the processes under test load it. Its name is public, and so does not change. */
    private static final String MAIN_CLASS = "org.grouptrack.cli.GroupTrack";

    private static final long POLL_MS = 200;
    private static final Pattern PEAK_RESIDENT = Pattern.compile("VmHWM:\\s*(\\d+) kB");
    private static final Pattern ZONE_GAUGE = Pattern.compile("grouptrack_linker_held_updates\\{zone=\"(.*?)\"");

    private final Lifetime lifetime;
    private final Path folder;
    private final EmbeddedBroker broker;
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    TestBed(Lifetime lifetime) throws IOException {
        this.lifetime = lifetime;
        Path scratch = Files.createTempDirectory("grouptrack-bench-");
        lifetime.keep(() -> Utils.delete(scratch.toFile()));
        folder = scratch;
        broker = lifetime.keep(EmbeddedBroker.start(folder.resolve("broker")));
    }

    Path folder() {
        return folder;
    }

    /** The size of the files in a folder, which a running role may be changing. */
    static double megabytesIn(Path folder) {
        long bytes = 0;
        for (File file : com.google.common.io.Files.fileTraverser().breadthFirst(folder.toFile())) {
            bytes += file.isFile() ? file.length() : 0;
        }
        return bytes / 1e6;
    }

    /** Creates a site's topics. */
    SiteCluster open(Site site) throws InterruptedException {
        SiteCluster cluster = Clusters.embedded(site, broker);
        cluster.awaitTopics(problem -> {});
        return cluster;
    }

    /** Starts {@code linker} or {@code serve} with a heap such as {@code 2g}, and waits until it is ready. */
    Role start(String command, Site site, String heap, String... options) throws IOException, InterruptedException {
        Path file = Files.writeString(
                folder.resolve(command + ".yaml"),
                "site: " + site.name()
                        + "\nservice: {requests-per-second: 1000000, audit-log: audit.jsonl}\nkafka: {partitions: "
                        + site.kafka().partitions().orElse(1) + "}\ncameras:\n"
                        + site.cameras().stream()
                                .map(camera -> "- {id: " + camera.id() + ", zone: " + camera.zone() + "}\n")
                                .collect(Collectors.joining()));
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        ProcessBuilder builder = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap,
                        "-Djava.io.tmpdir=" + folder,
                        MAIN_CLASS,
                        command,
                        file.toString(),
                        "--bootstrap",
                        broker.bootstrap(),
                        "--port",
                        Integer.toString(port))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.command().addAll(List.of(options));
        builder.command().addAll(1, tuning());
        builder.environment().keySet().removeIf(name -> name.startsWith("GROUPTRACK_"));
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        Process process = builder.start();
        lifetime.keep(() -> process.destroyForcibly().waitFor());
        Role role = new Role(process, URI.create("http://127.0.0.1:" + port + "/"), http);
        while (role.page("readyz").isEmpty()) {
            Thread.sleep(POLL_MS);
        }
        return role;
    }

    /** The launcher gives a benchmark the options that it would give the role under test. */
    private static List<String> tuning() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-XX:"))
                .toList();
    }

    /** A running role. */
    record Role(Process process, URI address, HttpClient http) {
        double processorSeconds() {
            return process.info()
                    .totalCpuDuration()
                    .map(used -> used.toMillis() / 1e3)
                    .orElse(Double.NaN);
        }

        /** The sum of the metric's series that start with some text. */
        double metric(String start) throws InterruptedException {
            return page("metrics")
                    .lines()
                    .filter(line -> line.startsWith(start))
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
                    .sum();
        }

        /** The zones that a linker has at the moment. */
        List<String> zones() throws InterruptedException {
            return ZONE_GAUGE
                    .matcher(page("metrics"))
                    .results()
                    .map(found -> found.group(1))
                    .toList();
        }

        double heapMegabytes() throws InterruptedException {
            return metric("jvm_memory_used_bytes{area=\"heap\"") / 1e6;
        }

        /** The heap in use after a full collection, which the JDK's {@code jcmd} asks for; NaN without that. */
        double liveMegabytes() throws IOException, InterruptedException {
            Path jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd");
            if (!Files.isExecutable(jcmd)) {
                return Double.NaN;
            }
            int status = new ProcessBuilder(jcmd.toString(), Long.toString(process.pid()), "GC.run")
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .waitFor();
            // What was allocated since, for this very request among others, is in the young generation.
            return status == 0
                    ? heapMegabytes() - metric("jvm_memory_used_bytes{area=\"heap\",id=\"G1 Eden") / 1e6
                    : Double.NaN;
        }

        /** The most memory that the process has had resident, as Linux tells it; NaN elsewhere. */
        double peakResidentMegabytes() throws IOException {
            Path status = Path.of("/proc", Long.toString(process.pid()), "status");
            Matcher peak = PEAK_RESIDENT.matcher(Files.exists(status) ? Files.readString(status) : "");
            return peak.find() ? Long.parseLong(peak.group(1)) * 1024 / 1e6 : Double.NaN;
        }

        private String page(String path) throws InterruptedException {
            if (!process.isAlive()) {
                throw new IllegalStateException("the role at " + address + " ended with status " + process.exitValue());
            }
            try {
                HttpResponse<String> response = http.send(
                        HttpRequest.newBuilder(address.resolve(path)).build(), HttpResponse.BodyHandlers.ofString());
                return response.statusCode() == 200 ? response.body() : "";
            } catch (IOException notListeningYet) {
                return "";
            }
        }
    }
}
