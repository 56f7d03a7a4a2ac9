package org.grouptrack.linker.appearance;

import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.Stay;

/** The mean cosine distance between re-identification embeddings, matched member to member. */
public final class EmbeddingCue implements Cue {
    /** Embeddings of strangers share much, and are seldom further apart than this. */
    private static final double UNLIKE = 0.6;

    @Override
    public String name() {
        return "embedding";
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        if (later.appearance().embeddings().isEmpty()
                || earlier.appearance().embeddings().isEmpty()) {
            return ABSENT;
        }
        double distance = EmbeddingMatch.distance(
                        earlier.appearance().embeddings(), later.appearance().embeddings())
                .orElse(ABSENT);
        return Math.min(1, distance / UNLIKE);
    }
}
