package org.grouptrack.agent.video;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.grouptrack.core.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder of images as a video, one frame a file. */
final class ImageFolder implements FrameSource {
    private static final Logger LOG = LoggerFactory.getLogger(ImageFolder.class);

    /** More warnings than this would bury the rest of the log; the count stays exact. */
    private static final int NAMED_CORRUPT_FILES = 5;

    private final Path folder;
    private final List<Path> files;
    private final double fps;
    private int read;
    private long corruptFrames;

    ImageFolder(Path folder, OptionalDouble fps) {
        this.folder = folder;
        this.files = Images.in(folder);
        this.fps = fps.orElse(Decoder.USUAL_FPS);
        if (files.isEmpty()) {
            throw BadInputException.in(folder, "holds no images (jpg, png, bmp, tif, webp, ppm or pgm)");
        }
    }

    @Override
    public Optional<VideoFrame> next() {
        while (!hasEnded()) {
            Path file = files.get(read++);
            Optional<Picture> picture = Images.colour(file);
            if (picture.isPresent()) {
                return Optional.of(new VideoFrame(read, (read - 1) / fps, picture.get()));
            }
            if (++corruptFrames == files.size()) {
                throw BadInputException.in(folder, "none of its " + files.size() + " images can be decoded");
            }
            if (corruptFrames <= NAMED_CORRUPT_FILES) {
                LOG.warn("{}: skipped, because it cannot be decoded", file);
            }
        }
        return Optional.empty();
    }

    @Override
    public boolean hasEnded() {
        return read == files.size();
    }

    @Override
    public OptionalDouble lengthSeconds() {
        return OptionalDouble.of(files.size() / fps);
    }

    @Override
    public OptionalLong frameCount() {
        return OptionalLong.of(files.size());
    }

    @Override
    public long corruptFrames() {
        return corruptFrames;
    }

    @Override
    public void close() {
        read = files.size();
    }
}
