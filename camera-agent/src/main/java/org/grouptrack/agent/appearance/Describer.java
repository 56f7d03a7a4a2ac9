package org.grouptrack.agent.appearance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.video.Picture;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.jspecify.annotations.Nullable;

/**
 * Adds what the pixels say to one camera's detections, frame after frame. Every detection gets the cheap cues: the HSV
 * histogram, optical flow, and one unit vector for association, made of the colour stripes and the embedding if there is
 * one. The linker's descriptors are worked out only when asked for.
 */
public final class Describer implements AutoCloseable {
    /** Two boxes that overlap by more are one person found twice, and do not hide each other. */
    private static final double DUPLICATE_OVERLAP = 0.6;

    private final SiftDescriptors sift = new SiftDescriptors();
    private final @Nullable RecentEmbeddings embeddings;
    private @Nullable VideoFrame previous;

    /** A describer, with a re-identification model if one is given. */
    public Describer(@Nullable Path embedder) {
        embeddings = embedder == null ? null : new RecentEmbeddings(Embedder.load(embedder));
    }

    /** Describes a frame's detections. One whose box is senseless or out of view passes unchanged. */
    public SourceFrame describe(VideoFrame frame, Foreground foreground, List<Detection> detections) {
        if (embeddings != null) {
            embeddings.nextFrame();
        }
        Picture picture = frame.picture();
        List<Detection> described = new ArrayList<>();
        Map<Box, float[]> embedded = new HashMap<>();
        for (Detection detection : detections) {
            described.add(
                    isVisible(detection.box(), picture)
                            ? withCues(detection, frame, samples(detection, picture, foreground, detections), embedded)
                            : detection);
        }
        previous = frame;
        return new SourceFrame(
                new DetectionFrame(frame.number(), frame.seconds(), picture.size(), described), detection -> {
                    if (!isVisible(detection.box(), picture)) {
                        return Appearance.NONE;
                    }
                    float[] embedding = embedded.get(detection.box());
                    return new Appearance(
                            detection.appearance().hsv(),
                            siftOf(detection, picture, foreground, detections),
                            embedding == null ? List.of() : List.of(embedding));
                });
    }

    private static boolean isVisible(Box box, Picture picture) {
        return box.width() > 0 && Double.isFinite(box.area()) && box.intersection(picture.bounds()) >= 1;
    }

    private static BodySamples samples(Detection person, Picture picture, Foreground foreground, List<Detection> all) {
        return new BodySamples(picture, foreground, person.box(), inFront(person, all));
    }

    private Detection withCues(Detection detection, VideoFrame frame, BodySamples body, Map<Box, float[]> embedded) {
        float[] hsv = HsvHistogram.of(body);
        if (hsv.length == 0) {
            return detection;
        }
        float[] vector = ColourStripes.of(body);
        if (embeddings != null) {
            float[] embedding = embeddings.embed(frame.picture(), detection.box(), frame.seconds());
            embedded.put(detection.box(), embedding);
            vector = UnitVectors.concatenate(vector, embedding);
        }
        Detection described = detection.withAppearance(new Appearance(hsv, Appearance.NONE.sift(), List.of(vector)));
        return Optional.ofNullable(previous)
                .flatMap(before -> BoxFlow.of(body, before.picture(), frame.seconds() - before.seconds()))
                .map(described::withFlow)
                .orElse(described);
    }

    private byte[] siftOf(Detection person, Picture picture, Foreground foreground, List<Detection> all) {
        List<Box> inFront = inFront(person, all);
        return sift.describe(
                picture,
                person.box(),
                (x, y) -> foreground.covers(x, y) && !BodySamples.isHidden(x, y, inFront),
                MemberAppearance.MOST_SIFT);
    }

    /** The boxes that hide part of a person: those that stand lower in the picture and are at least as sure. */
    private static List<Box> inFront(Detection person, List<Detection> all) {
        List<Box> nearer = new ArrayList<>();
        for (Detection other : all) {
            double overlap = other.box().overlap(person.box());
            if (overlap > 0
                    && overlap < DUPLICATE_OVERLAP
                    && other.box().bottom() > person.box().bottom()
                    && other.score() >= person.score()) {
                nearer.add(other.box());
            }
        }
        return nearer;
    }

    @Override
    public void close() {
        if (embeddings != null) {
            embeddings.close();
        }
    }
}
