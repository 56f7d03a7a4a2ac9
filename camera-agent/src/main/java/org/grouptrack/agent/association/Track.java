package org.grouptrack.agent.association;

import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.jspecify.annotations.Nullable;

/** One person as association knows them: tentative at first, confirmed once seen well, and lost while unseen. */
final class Track {
    /** A single detection this confident is a person at once. */
    private static final double CERTAIN = 0.75;
    /** A tentative track is confirmed when its confidences above {@link #NEUTRAL} add up to this. */
    private static final double PROOF = 0.8;

    private static final double NEUTRAL = 0.4;
    /** What the detector doubts is a person all the same once it has walked this many body heights. */
    private static final double WALK_HEIGHTS = 0.8;

    private static final double WALK_CONFIDENCE = 0.3;
    private static final int WALK_HITS = 6;
    private static final double CONFIDENCE_MEMORY_SECONDS = 0.5;
    /** A track whose recent confidence is below this is followed, but not shown. */
    private static final double SHOWN_CONFIDENCE = 0.25;
    /** A track that was seen well stays in the result this long after it is missed, where it is predicted to be. */
    private static final double COAST_SECONDS = 0.3;

    private static final int COAST_HITS = 6;
    private static final double COAST_INSIDE = 0.9;
    private static final double TENTATIVE_SECONDS = 0.2;
    private static final double LOST_SECONDS = 2;
    /** Colour can recognise a person long after their position has become a guess. */
    private static final double RECOGNISABLE_SECONDS = 6;
    /** A lost person with less of their predicted box in the image has left. */
    private static final double LEAST_INSIDE = 0.3;

    private final long id;
    private final BoxFilter filter;
    private final Looks looks = new Looks();
    private Sighting latest;
    private @Nullable String sourceTrack;
    private int hits = 1;
    private int missedFrames;
    private double unseenSeconds;
    private double proof;
    private double confidence;
    private boolean confirmed;
    private Vec2 walked = Vec2.ZERO;

    /** @param opening whether this is the camera's first frame, in which people are present without having entered */
    Track(long id, Sighting first, Vec2 velocity, SceneNoise noise, boolean opening) {
        this.id = id;
        filter = new BoxFilter(first, velocity, noise);
        latest = first;
        sourceTrack = first.detection().sourceTrack();
        looks.update(first, 0);
        confidence = first.confidence();
        proof = Math.max(0, confidence - NEUTRAL);
        confirmed = confidence >= (opening ? TrackedBox.CONFIDENT : CERTAIN);
    }

    void predict(BoxFilter.Steps steps, double seconds) {
        filter.predict(steps);
        unseenSeconds += seconds;
    }

    void see(Sighting seen, SceneNoise noise) {
        filter.correct(seen, noise);
        looks.update(seen, unseenSeconds);
        hits = Math.min(hits + 1, Integer.MAX_VALUE - 1);
        double share = Math.max(1.0 / hits, 1 - Math.exp(-unseenSeconds / CONFIDENCE_MEMORY_SECONDS));
        confidence += share * (seen.confidence() - confidence);
        proof = Math.max(0, proof + seen.confidence() - NEUTRAL);
        if (!confirmed) {
            walked = walked.plus(filter.velocity().times(unseenSeconds));
            confirmed = proof >= PROOF
                    || (hits >= WALK_HITS
                            && confidence >= WALK_CONFIDENCE
                            && walked.length() >= WALK_HEIGHTS * box().height());
        }
        if (seen.detection().sourceTrack() != null) {
            sourceTrack = seen.detection().sourceTrack();
        }
        latest = seen;
        missedFrames = 0;
        unseenSeconds = 0;
    }

    void miss() {
        missedFrames++;
    }

    long id() {
        return id;
    }

    BoxFilter filter() {
        return filter;
    }

    Box box() {
        return filter.box();
    }

    Looks looks() {
        return looks;
    }

    Sighting latest() {
        return latest;
    }

    @Nullable
    String sourceTrack() {
        return sourceTrack;
    }

    int missedFrames() {
        return missedFrames;
    }

    double unseenSeconds() {
        return unseenSeconds;
    }

    /** The recent mean of its detections' confidence. */
    double confidence() {
        return confidence;
    }

    boolean isConfirmed() {
        return confirmed;
    }

    boolean isShown() {
        return confirmed && confidence >= SHOWN_CONFIDENCE;
    }

    /** Whether it was missed so briefly that its prediction is as good as a detection. */
    boolean isCoasting(ImageSize size) {
        return confirmed
                && hits >= COAST_HITS
                && unseenSeconds <= COAST_SECONDS
                && confidence >= TrackedBox.CONFIDENT
                && size.shareInside(box()) > COAST_INSIDE;
    }

    boolean hasEnded(ImageSize size) {
        double lifetime = looks.areKnown() ? RECOGNISABLE_SECONDS : LOST_SECONDS;
        return missedFrames > 0
                && (unseenSeconds > (confirmed && hits > 1 ? lifetime : TENTATIVE_SECONDS)
                        || size.shareInside(box()) < LEAST_INSIDE);
    }

    /** Whether it was seen in the previous frame, and often enough to know its velocity. */
    boolean isSteady() {
        return confirmed && missedFrames == 0 && hits >= 3;
    }
}
