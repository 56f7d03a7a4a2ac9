package org.grouptrack.cli.tracking;

import com.sun.management.OperatingSystemMXBean;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.agent.source.DetectedGroups;
import org.grouptrack.agent.tracking.CameraTracking;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.site.TrackingSettings;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.heads.HeadModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "cameras",
        description =
                "Measures an agent's processor time from a video file to groups, against FFmpeg's for decoding it.",
        footer =
                "%nExample:%n  grouptrack bench cameras gate.mp4 --empty night.mp4 --detector yolox_nano --embedder osnet_x0_25")
final class BenchCamerasCommand implements Callable<Integer> {
    private static final Pattern FFMPEG_TIMES = Pattern.compile("bench: utime=([\\d.]+)s stime=([\\d.]+)s");

    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "VIDEO", description = "A recording with people.")
    Path video;

    @Option(names = "--empty", paramLabel = "VIDEO", description = "A recording with nobody in view.")
    @Nullable
    Path empty;

    @Option(names = "--detector", paramLabel = "ONNX", description = "Is measured beside background subtraction.")
    @Nullable
    Path detector;

    @Option(names = "--embedder", paramLabel = "ONNX", description = "Is measured with the detector.")
    @Nullable
    Path embedder;

    @Option(names = "--rate", paramLabel = "N", description = "Frames a second to analyse. Default: an agent's.")
    @Nullable
    Double rate;

    @Option(
            names = "--warm-up",
            paramLabel = "N",
            description = "Rounds that are not counted. Default: ${DEFAULT-VALUE}.")
    int warmUp = 3;

    @Option(
            names = "--rounds",
            paramLabel = "N",
            description = "Rounds whose median is given. Default: ${DEFAULT-VALUE}.")
    int rounds = 3;

    @Option(names = "--ffmpeg", paramLabel = "PROGRAM", description = "FFmpeg's command. Default: ${DEFAULT-VALUE}.")
    String ffmpeg = "ffmpeg";

    /** One line of the result, with a value for each round. */
    private record Row(String name, Source source, List<Double> cores, List<Double> ratios) {}

    @Override
    public Integer call() throws InterruptedException, IOException {
        if (rounds < 1 || warmUp < 0 || (rate != null && !(rate >= 0.5 && rate <= 1000))) {
            throw new BadInputException("--rounds must be 1 or more, --warm-up 0 or more, and --rate from 0.5 to 1000");
        }
        List<Row> rows = new ArrayList<>();
        add(rows, "", video);
        if (embedder != null) {
            rows.add(row("with the embedder too", video, detector, embedder));
        }
        if (empty != null) {
            add(rows, "empty scene, ", empty);
        }
        Map<String, Double> lengths = new HashMap<>();
        for (Row row : rows) {
            lengths.computeIfAbsent(row.source.location(), BenchCamerasCommand::lengthSeconds);
        }
        for (int round = -warmUp; round < rounds; round++) {
            spec.commandLine()
                    .getErr()
                    .printf("Round %d of %d.%n", round + warmUp + 1, warmUp + rounds)
                    .flush();
            for (Row row : rows) {
                double used = agentSeconds(row.source);
                if (round >= 0) {
                    row.cores.add(used / Objects.requireNonNull(lengths.get(row.source.location())));
                    row.ratios.add(used / ffmpegSeconds(row.source.location()));
                }
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        out.printf("%-40s %8s %14s %12s%n", "Detector", "Cores", "Times FFmpeg", "Range");
        for (Row row : rows) {
            out.printf(
                    Locale.ROOT,
                    "%-40s %8.3f %14.2f %7.2f-%.2f%n",
                    row.name,
                    median(row.cores),
                    median(row.ratios),
                    Collections.min(row.ratios),
                    Collections.max(row.ratios));
        }
        out.flush();
        return 0;
    }

    private void add(List<Row> rows, String scene, Path file) {
        rows.add(row(scene + "background subtraction", file, null, null));
        if (detector != null) {
            rows.add(row(scene + detector.getFileName(), file, detector, null));
        }
    }

    private static Row row(String name, Path file, @Nullable Path detector, @Nullable Path embedder) {
        Source source = new Source(
                Source.Kind.VIDEO,
                file.toString(),
                Source.Timing.OWN,
                Optional.empty(),
                Optional.ofNullable(detector).map(Path::toString),
                Optional.ofNullable(embedder).map(Path::toString),
                ImageSize.UNKNOWN,
                Optional.empty());
        return new Row(name, source, new ArrayList<>(), new ArrayList<>());
    }

    private static double lengthSeconds(String file) {
        try (FrameSource frames = FrameSource.open(file, OptionalDouble.empty())) {
            return frames.lengthSeconds()
                    .orElseThrow(
                            () -> BadInputException.in(file, "does not state its length; put it into an MP4 file"));
        }
    }

    /** The time of every thread of this process, the collector's and the compiler's too, once the models are loaded. */
    private double agentSeconds(Source source) throws InterruptedException {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        ModelFolder models = ModelFolder.of(null);
        Camera camera = new Camera(
                "bench",
                "bench",
                Camera.DEFAULT_ZONE,
                List.of(),
                Optional.of(source),
                Optional.empty(),
                rate == null ? TrackingSettings.DEFAULT : TrackingSettings.DEFAULT.withRate(rate));
        CameraTracking tracking = new CameraTracking(
                "bench",
                models.read(TopologyModel.FORMAT),
                models.read(EnergyModel.FORMAT),
                Map::of,
                new SimpleMeterRegistry());
        try (DetectedGroups groups = new DetectedGroups(
                camera.id(), tracking.open(camera), models.read(GroupModel.FORMAT), models.read(HeadModel.FORMAT))) {
            long before = system.getProcessCpuTime();
            boolean more = true;
            while (more) {
                more = groups.next().isPresent();
            }
            return (system.getProcessCpuTime() - before) / 1e9;
        }
    }

    private double ffmpegSeconds(String file) throws InterruptedException, IOException {
        Process process;
        try {
            process = new ProcessBuilder(
                            ffmpeg,
                            "-nostdin",
                            "-nostats",
                            "-benchmark",
                            "-threads",
                            "1",
                            "-i",
                            "file:" + file,
                            "-an",
                            "-f",
                            "null",
                            "-")
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            throw BadInputException.in(ffmpeg, "cannot be started; install FFmpeg's command, or name it with --ffmpeg");
        }
        Matcher times =
                FFMPEG_TIMES.matcher(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
        if (process.waitFor() != 0 || !times.find()) {
            throw BadInputException.in(file, ffmpeg + " cannot decode it");
        }
        return Double.parseDouble(times.group(1)) + Double.parseDouble(times.group(2));
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }
}
