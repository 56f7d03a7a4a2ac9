package org.grouptrack.agent.appearance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.detector.Foreground;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.site.ModelOptions;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.jspecify.annotations.Nullable;

/**
 * Adds what the pixels say to one camera's detections, frame after frame. Every detection gets the cheap cues: the HSV
 * histogram, optical flow, and one unit vector for association, made of the colour stripes and the embedding if there is
 * one. The linker's descriptors are worked out only when asked for.
 */
public final class Describer implements AutoCloseable {
    private final SiftDescriptors sift = new SiftDescriptors();
    private final @Nullable RecentEmbeddings embeddings;
    private @Nullable VideoFrame previous;

    /** A describer, with a re-identification model if one is given. */
    public Describer(@Nullable Path embedder) {
        this(embedder, ModelOptions.USUAL);
    }

    /** A describer with a re-identification model of which something is stated. */
    public Describer(@Nullable Path embedder, ModelOptions options) {
        embeddings = embedder == null ? null : new RecentEmbeddings(Embedder.load(embedder, options));
    }

    /** Describes a frame's detections. One whose box is senseless or out of view passes unchanged. */
    public SourceFrame describe(VideoFrame frame, Foreground foreground, List<Detection> detections) {
        if (embeddings != null) {
            embeddings.nextFrame(frame.seconds());
        }
        DescribedPicture scene = new DescribedPicture(frame.picture(), foreground, detections, new HashMap<>(), sift);
        List<Detection> described = new ArrayList<>();
        for (Detection detection : detections) {
            described.add(scene.shows(detection.box()) ? withCues(detection, scene, frame.seconds()) : detection);
        }
        previous = frame;
        return new SourceFrame(
                new DetectionFrame(
                        frame.number(), frame.seconds(), frame.picture().size(), described),
                scene);
    }

    private Detection withCues(Detection detection, DescribedPicture scene, double seconds) {
        BodySamples body = scene.samples(detection);
        float[] hsv = HsvHistogram.of(body);
        if (hsv.length == 0) {
            return detection;
        }
        float[] vector = ColourStripes.of(body);
        Optional<Vec2> flow = Optional.ofNullable(previous)
                .flatMap(before -> BoxFlow.of(body, before.picture(), seconds - before.seconds()));
        if (embeddings != null) {
            float[] embedding = embeddings.embed(scene.picture(), detection.box(), flow.orElse(Vec2.ZERO), seconds);
            scene.embeddings().put(detection.box(), embedding);
            vector = UnitVectors.concatenate(vector, embedding);
        }
        Detection described = detection.withAppearance(new Appearance(hsv, Appearance.NONE.sift(), List.of(vector)));
        return flow.map(described::withFlow).orElse(described);
    }

    @Override
    public void close() {
        if (embeddings != null) {
            embeddings.close();
        }
    }
}
