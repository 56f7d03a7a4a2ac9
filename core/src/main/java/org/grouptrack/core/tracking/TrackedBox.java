package org.grouptrack.core.tracking;

import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.jspecify.annotations.Nullable;

/**
 * One person in one frame.
 *
 * @param track the person's id in this camera, from 1
 * @param box the best estimate of where the person is
 * @param confidence from 0 to 1, whatever the detector's own scale
 * @param detection what was seen in this frame; null when the box is an estimate alone
 */
public record TrackedBox(
        long track, Box box, double confidence, @Nullable Detection detection) {

    /** The track of a detection that belongs to none. */
    public static final long NO_TRACK = 0;

    /** The confidence from which a detection is more likely a person than not, and can start a track. */
    public static final double CONFIDENT = 0.5;

    /** A person who is hidden in this frame. */
    public static TrackedBox inferred(long track, Box box, double confidence) {
        return new TrackedBox(track, box, confidence, null);
    }

    public boolean isInferred() {
        return detection == null;
    }

    public Appearance appearance() {
        return detection == null ? Appearance.NONE : detection.appearance();
    }

    public TrackedBox withTrack(long other) {
        return new TrackedBox(other, box, confidence, detection);
    }

    public TrackedBox withBox(Box other) {
        return new TrackedBox(track, other, confidence, detection);
    }
}
