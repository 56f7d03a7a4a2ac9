package org.grouptrack.cli.tracking;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.agent.detections.DetectionFiles;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.internal.ClipFiles;
import org.grouptrack.agent.video.internal.IgnoredRegions;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Conventions.BoxForm;
import org.grouptrack.core.site.Conventions.Ticks;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.site.TrackingSettings;
import org.grouptrack.core.site.VideoOptions;
import org.grouptrack.core.tracking.ImageSize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of {@code track} that say what to read. They come to the same source that a site file describes. */
final class SourceOptions {
    private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,4})[xX,]([1-9]\\d{0,4})");

    @Parameters(
            paramLabel = "SOURCE",
            arity = "1..*",
            description =
                    "A MOTChallenge sequence folder, a table of detections, a folder of Ultralytics labels, a video,"
                            + " or a folder of images, clips or RGB-D frames. Several clips are one recording.")
    List<String> locations = new ArrayList<>();

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Analyses at most N frames a second, and fills in the rows between. Default: 4 with a model,"
                    + " 5 with background subtraction, and every frame for ready detections.")
    @Nullable
    Double rate;

    @Option(
            names = "--ignore",
            paramLabel = "X,Y,X,Y...",
            description =
                    "A region in which nobody is looked for: two opposite corners, or a polygon, in pixels. May be repeated.")
    List<String> ignored = new ArrayList<>();

    @Option(
            names = "--hardware-decoding",
            paramLabel = "DEVICE",
            description =
                    "auto, cuda, vaapi, vulkan, videotoolbox, d3d11va, dxva2 or drm, then perhaps :WHICH. The processor decodes if it cannot be used.")
    @Nullable
    String hardwareDecoding;

    @Option(
            names = "--fps",
            paramLabel = "N",
            description = "The true frame rate. Default: the video's timestamps, or seqinfo.ini, or 30.")
    @Nullable
    Double fps;

    @Option(
            names = "--detections",
            paramLabel = "FILE",
            description = "Detections made of SOURCE before, to use instead of a detector.")
    @Nullable
    Path detections;

    @Option(
            names = "--detector",
            paramLabel = "ONNX",
            description = "A YOLO model, or the name of a fetched one. Default: background subtraction.")
    @Nullable
    Path detector;

    @Option(
            names = "--embedder",
            paramLabel = "ONNX",
            description = "A re-identification model, or the name of a fetched one. Default: colours.")
    @Nullable
    Path embedder;

    @Mixin
    ModelFlags models = new ModelFlags();

    @Option(
            names = "--size",
            paramLabel = "WxH",
            description = "The size of the images that the detections were made of.")
    @Nullable
    String size;

    @Option(
            names = "--boxes",
            paramLabel = "FORM",
            description = "What a box's four numbers are: ltwh, xyxy or cxcywh, with an n after it for shares of the"
                    + " image. Default: the header's, or ltwh.")
    @Nullable
    String boxes;

    @Option(
            names = "--class",
            split = ",",
            paramLabel = "ID|NAME",
            description = "The classes of the detections that are people.")
    List<String> classes = new ArrayList<>();

    @Option(
            names = "--stride",
            paramLabel = "N",
            description = "The detections were made of every Nth frame and numbered 1, 2, 3, as with vid_stride.")
    int stride = 1;

    @Option(
            names = "--first-frame",
            paramLabel = "N",
            description = "The number that the detections give to the recording's first frame.")
    @Nullable
    Long firstFrame;

    @Option(names = "--time-unit", paramLabel = "UNIT", description = "Of the detections' times: s, ms, us or ns.")
    @Nullable
    String timeUnit;

    /** The source as a site's camera, with its rate and its ignored regions. */
    Camera camera() {
        try {
            TrackingSettings tracking =
                    rate == null ? TrackingSettings.DEFAULT : TrackingSettings.DEFAULT.withRate(rate);
            Source source = source();
            if (source.kind() != Source.Kind.VIDEO && (locations.size() > 1 || hardwareDecoding != null)) {
                throw BadInputException.in(
                        location(), "several sources and --hardware-decoding are for video, and this is none");
            }
            return new Camera(
                    "camera",
                    "camera",
                    Camera.DEFAULT_ZONE,
                    List.of(),
                    Optional.of(source),
                    Optional.empty(),
                    tracking,
                    ignored.stream().map(SourceOptions::region).toList());
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    private static List<Vec2> region(String text) {
        String[] numbers = text.strip().split("[,;\\s]+", -1);
        try {
            if (numbers.length % 2 != 0) {
                throw new IllegalArgumentException("each corner needs an x and a y");
            }
            Numbers reader = new Numbers(false);
            return IgnoredRegions.polygon(IntStream.range(0, numbers.length / 2)
                    .mapToObj(i -> new Vec2(reader.parse(numbers[2 * i]), reader.parse(numbers[2 * i + 1])))
                    .toList());
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--ignore " + Names.quote(text) + ": " + e.getMessage());
        }
    }

    private String location() {
        return locations.get(0);
    }

    private VideoOptions video() {
        return new VideoOptions(
                locations.size() > 1 ? locations : List.of(),
                Optional.ofNullable(hardwareDecoding),
                Optional.empty(),
                Optional.empty());
    }

    private Source source() {
        if (fps != null && !(fps >= 0.01 && fps <= 1000)) {
            throw new BadInputException("--fps must be from 0.01 to 1000, but is " + fps);
        }
        if (detections != null && detector != null) {
            throw new BadInputException("--detections replaces --detector; give one of them");
        }
        models.requireModels(detector != null, embedder != null);
        Path path = path();
        boolean folder = Files.isDirectory(path);
        OptionalDouble trueFps = fps != null
                ? OptionalDouble.of(fps)
                : folder ? DetectionFiles.statedFramesPerSecond(path) : OptionalDouble.empty();
        boolean ownDetections = DetectionFiles.isDetectionFolder(path);
        Path images = path.resolve("img1");
        if (Files.isDirectory(images) && Footage.isFootage(images.toString())) {
            return video(images, trueFps, detections == null && detector == null && ownDetections ? path : detections);
        }
        boolean needsPixels = detector != null || embedder != null;
        if (folder
                ? Footage.isFootage(location()) && (!ownDetections || needsPixels || detections != null)
                : isVideo(path)) {
            return video(path, trueFps, detections == null && detector == null && ownDetections ? path : detections);
        }
        if (needsPixels) {
            throw BadInputException.in(path, "--detector and --embedder need a video or images, and this is neither");
        }
        if (detections != null && !folder) {
            throw BadInputException.in(
                    path, "--detections goes with a video or a sequence folder, and this is neither");
        }
        ImageSize known = size != null ? size(size) : folder ? DetectionFiles.statedSize(path) : ImageSize.UNKNOWN;
        return source(Source.Kind.DETECTIONS, detections == null ? path : detections, trueFps, null, known);
    }

    /** The files that are read, which a result must not replace. */
    List<Path> inputs() {
        Path path = path();
        return Stream.concat(
                        ClipFiles.of(location(), video()).stream(),
                        Stream.of(
                                path.resolve("det/det.txt"), path.resolve("gt/gt.txt"), detections, detector, embedder))
                .filter(file -> file != null && Files.isRegularFile(file))
                .toList();
    }

    private Path path() {
        if (FrameSource.isAddress(location())) {
            throw BadInputException.in(
                    Credentials.hide(location()),
                    "track reads recordings; put a live stream in a site file and use run");
        }
        try {
            Path path = Path.of(location());
            if (!Files.exists(path) && !ClipFiles.isPattern(path)) {
                throw BadInputException.in(path, "no such file or folder");
            }
            return path;
        } catch (InvalidPathException e) {
            throw BadInputException.in(location(), "not a file name: " + e.getReason());
        }
    }

    /** A video is known by its name, or by being given with an option for pixels and not being named as text. */
    private boolean isVideo(Path file) {
        return Footage.isFootage(location())
                || ((detections != null || detector != null || embedder != null)
                        && !file.toString().matches("(?is).*\\.(txt|csv|tsv)"));
    }

    private Source video(Path path, OptionalDouble trueFps, @Nullable Path beside) {
        if (beside == null && (size != null || !conventions().equals(Conventions.USUAL))) {
            throw BadInputException.in(
                    path,
                    "--size, --boxes, --class, --stride, --first-frame and --time-unit are for detections, and it has none");
        }
        return source(Source.Kind.VIDEO, path, trueFps, beside, size == null ? ImageSize.UNKNOWN : size(size));
    }

    private Conventions conventions() {
        try {
            return new Conventions(
                    Optional.empty(),
                    Optional.ofNullable(timeUnit).map(Ticks::parse),
                    Optional.ofNullable(boxes).map(BoxForm::parse),
                    classes,
                    stride,
                    firstFrame == null ? OptionalLong.empty() : OptionalLong.of(firstFrame));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(String.valueOf(e.getMessage()));
        }
    }

    private Source source(Source.Kind kind, Path path, OptionalDouble trueFps, @Nullable Path beside, ImageSize known) {
        return new Source(
                kind,
                path.toString(),
                new Source.Timing(trueFps, OptionalDouble.empty(), false, 0),
                Optional.ofNullable(beside).map(Path::toString),
                Optional.ofNullable(detector).map(Path::toString),
                Optional.ofNullable(embedder).map(Path::toString),
                known,
                Optional.empty(),
                conventions(),
                models.ofDetector(),
                models.ofEmbedder(),
                video());
    }

    private static ImageSize size(String text) {
        Matcher sides = SIZE.matcher(text);
        if (!sides.matches()) {
            throw new BadInputException("--size must be like 1920x1080, but is " + Names.quote(text));
        }
        return new ImageSize(Integer.parseInt(sides.group(1)), Integer.parseInt(sides.group(2)));
    }
}
