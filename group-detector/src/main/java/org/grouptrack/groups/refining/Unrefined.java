package org.grouptrack.groups.refining;

import java.util.List;
import org.grouptrack.core.tracking.TrackedFrame;

/** Hands each frame on at once, without its tentative boxes. */
final class Unrefined implements Refiner {
    @Override
    public List<TrackedFrame> accept(TrackedFrame frame) {
        return List.of(frame.withBoxes(frame.boxes()));
    }

    @Override
    public List<TrackedFrame> finish() {
        return List.of();
    }

    @Override
    public long exhaustedWindows() {
        return 0;
    }
}
