package org.grouptrack.agent.depth;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.grouptrack.agent.detector.PersonDetector;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Images;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.input.BadInputException;

/**
 * A depth camera's recording: {@code camera.json}, and the folders {@code colour} and {@code depth}, whose images pair up in
 * order. A frame is corrupt when either of its images is.
 */
public final class RgbdFolder implements FrameSource {
    private final Path folder;
    private final DepthCamera camera;
    private final FrameSource colours;
    private final List<Path> depths;
    private long corruptDepths;

    private RgbdFolder(Path folder, DepthCamera camera, FrameSource colours, List<Path> depths) {
        this.folder = folder;
        this.camera = camera;
        this.colours = colours;
        this.depths = depths;
    }

    /** Whether a path is laid out as one, if only in part. */
    public static boolean isAt(Path folder) {
        return Files.isDirectory(folder.resolve("depth"))
                && colourFolder(folder).isPresent();
    }

    public static RgbdFolder open(Path folder, OptionalDouble fps) {
        if (!isAt(folder)) {
            throw BadInputException.in(folder, "an RGB-D folder holds camera.json, colour/ and depth/");
        }
        DepthCamera camera = DepthCamera.read(folder.resolve("camera.json"));
        List<Path> depths = Images.in(folder.resolve("depth"));
        FrameSource colours =
                FrameSource.open(colourFolder(folder).orElseThrow().toString(), fps);
        long count = colours.frameCount().orElse(0);
        if (count != depths.size()) {
            colours.close();
            throw BadInputException.in(
                    folder, "has " + count + " colour images but " + depths.size() + " depth images");
        }
        return new RgbdFolder(folder, camera, colours, depths);
    }

    private static Optional<Path> colourFolder(Path folder) {
        return Stream.of("colour", "color", "rgb")
                .map(folder::resolve)
                .filter(Files::isDirectory)
                .findFirst();
    }

    /** A detector that needs no model: people are what is nearer than the empty room. */
    public PersonDetector newDetector() {
        return new DepthDetector(camera.colour());
    }

    public DepthDescriber newDescriber() {
        return new DepthDescriber(camera);
    }

    @Override
    public Optional<VideoFrame> next() {
        for (Optional<VideoFrame> next = colours.next(); next.isPresent(); next = colours.next()) {
            VideoFrame frame = next.get();
            Optional<VideoFrame> whole = Images.depth(depths.get((int) frame.number() - 1))
                    .map(raw -> camera.register(raw, frame.picture().size()))
                    .map(depth -> new VideoFrame(frame.number(), frame.seconds(), frame.picture(), depth));
            if (whole.isPresent()) {
                return whole;
            }
            corruptDepths++;
        }
        if (corruptFrames() == depths.size()) {
            throw BadInputException.in(folder, "no frame has both a colour and a depth image that can be decoded");
        }
        return Optional.empty();
    }

    @Override
    public boolean hasEnded() {
        return colours.hasEnded();
    }

    @Override
    public OptionalDouble lengthSeconds() {
        return colours.lengthSeconds();
    }

    @Override
    public OptionalLong frameCount() {
        return colours.frameCount();
    }

    @Override
    public long corruptFrames() {
        return colours.corruptFrames() + corruptDepths;
    }

    @Override
    public void close() {
        colours.close();
    }
}
