package org.grouptrack.core.tracking;

import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.jspecify.annotations.Nullable;

/**
 * One box in one frame. It is not validated: association counts and skips the boxes that make no sense.
 *
 * @param score the detector's confidence on its own scale; higher is surer
 * @param appearance the colour histogram and at most one embedding, when there are pixels
 * @param flow the person's velocity by optical flow, in pixels per second
 * @param depth what a depth camera adds
 * @param sourceTrack the id that the source's own tracker gave the person
 */
public record Detection(
        Box box,
        double score,
        Appearance appearance,
        @Nullable Vec2 flow,
        @Nullable DepthCues depth,
        @Nullable String sourceTrack) {

    public static Detection of(Box box, double score) {
        return new Detection(box, score, Appearance.NONE, null, null, null);
    }

    public Detection withAppearance(Appearance other) {
        return new Detection(box, score, other, flow, depth, sourceTrack);
    }

    public Detection withFlow(Vec2 pixelsPerSecond) {
        return new Detection(box, score, appearance, pixelsPerSecond, depth, sourceTrack);
    }

    public Detection withDepth(DepthCues other) {
        return new Detection(box, score, appearance, flow, other, sourceTrack);
    }

    public Detection withSourceTrack(String id) {
        return new Detection(box, score, appearance, flow, depth, id);
    }
}
