package org.grouptrack.agent.render;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.footage.Footage;
import org.grouptrack.agent.footage.FootageSettings;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoWriter;
import org.grouptrack.agent.video.internal.Shot;
import org.grouptrack.agent.video.internal.ShotSource;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.jspecify.annotations.Nullable;

/** A video of a tracking result. The footage is decoded a second time, so that no pictures are held while refiners look ahead. */
public final class Overlay {
    /** The most that H.264 players show. */
    private static final int LONGEST_SIDE = 4096;

    private Overlay() {}

    /**
     * Writes an MP4 file, whole or not at all.
     *
     * @param footage the recording that was tracked; null draws on black
     * @param groups observations whose members' ids are the frames' track numbers
     * @param progress is told the number of each frame written
     */
    public static void write(
            @Nullable FootageSettings footage,
            List<TrackedFrame> frames,
            List<Observation> groups,
            Path out,
            LongConsumer progress) {
        if (frames.isEmpty()) {
            throw BadInputException.in(out, "there are no frames to draw");
        }
        if (footage == null) {
            ImageSize size = extent(frames);
            write(frames, frame -> Optional.of(blank(size)), 1, groups, out, progress);
            return;
        }
        if (FrameSource.isAddress(footage.location())) {
            throw BadInputException.in(footage, "only a recording can be drawn on");
        }
        try (FrameSource pictures = Footage.frames(footage)) {
            double aspect = pixelAspect(footage);
            write(frames, frame -> seek(pictures, frame), aspect, groups, out, progress);
        }
    }

    private static void write(
            List<TrackedFrame> frames,
            Function<TrackedFrame, Optional<BufferedImage>> canvases,
            double pixelAspect,
            List<Observation> groups,
            Path out,
            LongConsumer progress) {
        TrackPainter painter = new TrackPainter(groups);
        OutputFile.viaPath(out, file -> {
            try (VideoWriter writer = new VideoWriter(file, playable(extent(frames), pixelAspect), fps(frames))) {
                for (TrackedFrame frame : frames) {
                    canvases.apply(frame).ifPresent(canvas -> {
                        painter.paint(canvas, frame);
                        writer.write(Picture.of(canvas));
                    });
                    progress.accept(frame.number());
                }
            }
        });
    }

    private static double pixelAspect(FootageSettings footage) {
        try (FrameSource pictures = Footage.frames(footage)) {
            return ShotSource.next(pictures, (number, seconds) -> true)
                    .map(Shot::pixelAspect)
                    .orElse(1.0);
        }
    }

    /** A frame's picture, at the size that its boxes refer to. */
    private static Optional<BufferedImage> seek(FrameSource pictures, TrackedFrame frame) {
        return ShotSource.next(pictures, (number, seconds) -> number >= frame.number())
                .map(shot -> {
                    Picture picture = Shot.blank(frame.size().isKnown() ? frame.size() : shot.size());
                    shot.draw(picture);
                    return picture.toImage();
                });
    }

    private static BufferedImage blank(ImageSize size) {
        return new BufferedImage(size.width(), size.height(), BufferedImage.TYPE_INT_RGB);
    }

    /** The image's size, or else one that holds every box. */
    private static ImageSize extent(List<TrackedFrame> frames) {
        if (frames.get(0).size().isKnown()) {
            return frames.get(0).size();
        }
        List<Box> boxes = frames.stream()
                .flatMap(frame -> frame.boxes().stream())
                .map(TrackedBox::box)
                .toList();
        double right = boxes.stream().mapToDouble(Box::right).reduce(320, Math::max);
        double bottom = boxes.stream().mapToDouble(Box::bottom).reduce(240, Math::max);
        return new ImageSize((int) Math.min(LONGEST_SIDE, right), (int) Math.min(LONGEST_SIDE, bottom));
    }

    private static ImageSize playable(ImageSize stored, double pixelAspect) {
        ImageSize size = new ImageSize((int) Math.max(1, Math.round(stored.width() * pixelAspect)), stored.height());
        // The encoder takes 9.4 million pixels at most.
        double scale = Math.min(
                Math.min(1, Math.sqrt(9e6 / size.width() / size.height())),
                LONGEST_SIDE / (double) Math.max(size.width(), size.height()));
        return new ImageSize((int) Math.max(1, size.width() * scale), (int) Math.max(1, size.height() * scale));
    }

    private static double fps(List<TrackedFrame> frames) {
        double seconds = frames.get(frames.size() - 1).seconds() - frames.get(0).seconds();
        return seconds > 0 ? Math.max(1, Math.min(120, (frames.size() - 1) / seconds)) : 1;
    }
}
