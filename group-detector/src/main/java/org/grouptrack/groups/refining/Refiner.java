package org.grouptrack.groups.refining;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.tracking.TrackedFrame;

/**
 * Mends the tracks of one camera, at the price of a bounded delay. Every frame that goes in comes out once, in order,
 * with its number and time, and no later than the first frame that is a whole look-ahead after it. Track ids may
 * change, and are never reused. The same frames always give the same result. Not thread-safe.
 */
public interface Refiner {
    /** Takes the next frame, empty or not, and returns the frames that have become final. */
    List<TrackedFrame> accept(TrackedFrame frame);

    /** Returns every frame still held, as when the source ends or stalls. More frames may follow. */
    List<TrackedFrame> finish();

    /** The number of windows so far in which the work budget ran out, so that the best answer until then stood. */
    long exhaustedWindows();

    /** Refines a whole recording. */
    default List<TrackedFrame> refineAll(List<TrackedFrame> frames) {
        List<TrackedFrame> refined = new ArrayList<>(frames.size());
        for (TrackedFrame frame : frames) {
            refined.addAll(accept(frame));
        }
        refined.addAll(finish());
        return refined;
    }
}
