package org.grouptrack.agent.video.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.grouptrack.agent.video.Images;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder of images as a video, one frame a file. */
final class ImageFolder implements ShotSource {
    private static final Logger LOG = LoggerFactory.getLogger(ImageFolder.class);

    /** More warnings than this would bury the rest of the log; the count stays exact. */
    private static final int NAMED_CORRUPT_FILES = 5;

    private final Path folder;
    private final List<Path> files;
    private final double fps;
    private int read;
    private long soundFrames;
    private long corruptFrames;

    ImageFolder(Path folder, OptionalDouble fps) {
        this.folder = folder;
        this.files = Images.in(folder);
        this.fps = fps.orElse(Decoder.USUAL_FPS);
        if (files.isEmpty()) {
            throw BadInputException.in(folder, "holds no images (jpg, png, bmp, tif, webp, ppm or pgm) and no clips");
        }
    }

    @Override
    public Optional<Shot> nextShot(Choice choice) {
        while (!hasEnded()) {
            Path file = files.get(read++);
            if (!choice.wants(read, (read - 1) / fps)) {
                continue;
            }
            Optional<Picture> picture = Images.colour(file);
            if (picture.isPresent()) {
                soundFrames++;
                return Optional.of(Shot.of(new VideoFrame(read, (read - 1) / fps, picture.get())));
            }
            if (++corruptFrames <= NAMED_CORRUPT_FILES) {
                LOG.warn("{}: skipped, because it cannot be decoded", file);
            }
        }
        if (soundFrames == 0 && corruptFrames > 0) {
            throw BadInputException.in(folder, "none of its " + files.size() + " images can be decoded");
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
