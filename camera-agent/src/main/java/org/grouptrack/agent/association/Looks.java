package org.grouptrack.agent.association;

import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.tracking.DepthCues;
import org.jspecify.annotations.Nullable;

/** What a track's person looks like: running means, in which the frames where the person stood clear count most. */
final class Looks {
    private static final double MEMORY_SECONDS = 3;
    private static final float[] ABSENT = new float[0];

    private float[] hsv = ABSENT;
    private float[] embedding = ABSENT;
    private double weight;
    private @Nullable DepthCues depth;

    void update(Sighting seen, double elapsedSeconds) {
        DepthCues next = seen.detection().depth();
        if (next != null) {
            depth = depth == null ? next : depth.updatedWith(next);
        }
        Appearance appearance = seen.detection().appearance();
        if (!appearance.hasHsv() && appearance.embeddings().isEmpty()) {
            return;
        }
        double clear = 1 - seen.crowding();
        double added = Math.max(1e-3, seen.confidence() * clear * clear * clear * clear);
        weight = weight * Math.exp(-added * elapsedSeconds / MEMORY_SECONDS) + added;
        hsv = blend(hsv, appearance.hsv(), added / weight);
        if (!appearance.embeddings().isEmpty()) {
            embedding = blend(embedding, appearance.embeddings().get(0), added / weight);
        }
    }

    private static float[] blend(float[] mean, float[] next, double share) {
        if (next.length != mean.length) {
            return next.length == 0 ? mean : next.clone();
        }
        for (int i = 0; i < mean.length; i++) {
            mean[i] += (float) (share * (next[i] - mean[i]));
        }
        return mean;
    }

    /** The Hellinger distance of the histograms, which unlike the paper's 1/correlation is bounded; NaN if absent. */
    double colourDistance(Appearance other) {
        if (hsv.length == 0 || !other.hasHsv()) {
            return Double.NaN;
        }
        double shared = 0;
        for (int i = 0; i < hsv.length; i++) {
            shared += Math.sqrt(hsv[i] * other.hsv()[i]);
        }
        return Math.sqrt(Math.max(0, 1 - shared));
    }

    /** The root of one minus the cosine of the embeddings; NaN if absent. */
    double embeddingDistance(Appearance other) {
        float[] theirs =
                other.embeddings().isEmpty() ? ABSENT : other.embeddings().get(0);
        if (theirs.length == 0 || theirs.length != embedding.length) {
            return Double.NaN;
        }
        double dot = 0;
        double ownSquare = 0;
        double theirSquare = 0;
        for (int i = 0; i < theirs.length; i++) {
            dot += embedding[i] * theirs[i];
            ownSquare += embedding[i] * embedding[i];
            theirSquare += theirs[i] * theirs[i];
        }
        return Math.sqrt(Math.max(0, 1 - dot / Math.sqrt(ownSquare * theirSquare)));
    }

    double metresTo(@Nullable DepthCues other) {
        return depth == null || other == null ? Double.NaN : depth.metresTo(other);
    }

    double depthDistance(@Nullable DepthCues other) {
        return depth == null || other == null ? Double.NaN : 1 - depth.similarity(other);
    }

    /** Whether anything but the box could recognise the person. */
    boolean areKnown() {
        return hsv.length > 0 || embedding.length > 0 || depth != null;
    }
}
