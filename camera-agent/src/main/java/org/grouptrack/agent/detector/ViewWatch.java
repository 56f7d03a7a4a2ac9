package org.grouptrack.agent.detector;

import org.grouptrack.agent.detector.ViewOutline.Likeness;
import org.jspecify.annotations.Nullable;

/**
 * Whether a camera still shows the view that it began with. The remembered view follows the daylight and the furniture
 * for as long as the two match, so a camera that creeps over hours is not noticed.
 */
final class ViewWatch {
    /** A lorry that fills the picture has passed by then. */
    private static final double PATIENCE_SECONDS = 2;

    private static final double MEMORY_SECONDS = 120;

    private @Nullable ViewOutline usual;
    private double lastSeconds;
    private double differentSince = Double.NaN;
    private boolean changed;

    void see(ViewOutline outline, double seconds) {
        if (usual == null) {
            // A featureless picture, as of a camera that is starting, does not even match itself.
            usual = outline.compare(outline) == Likeness.SAME ? outline : null;
        } else {
            Likeness likeness = usual.compare(outline);
            if (likeness == Likeness.DIFFERENT) {
                differentSince = Double.isNaN(differentSince) ? seconds : differentSince;
                changed |= seconds - differentSince >= PATIENCE_SECONDS;
            } else {
                differentSince = Double.NaN;
            }
            if (likeness == Likeness.SAME) {
                changed = false;
                usual.approach(outline, (float) -Math.expm1(-Math.abs(seconds - lastSeconds) / MEMORY_SECONDS));
            }
        }
        lastSeconds = seconds;
    }

    boolean hasChanged() {
        return changed;
    }

    /** Whether the view differs, but not yet for long enough. */
    boolean isInDoubt() {
        return !changed && !Double.isNaN(differentSince);
    }
}
