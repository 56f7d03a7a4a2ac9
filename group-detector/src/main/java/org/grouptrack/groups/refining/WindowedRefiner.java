package org.grouptrack.groups.refining;

import java.util.List;
import org.grouptrack.core.tracking.TrackedFrame;
import org.grouptrack.groups.refining.window.Person;
import org.grouptrack.groups.refining.window.SlidingWindow;
import org.grouptrack.groups.refining.window.WindowSolver;

/** A refiner that runs one method on a sliding window. Without its group terms, each method is the same assignment. */
final class WindowedRefiner implements Refiner {
    private final SlidingWindow window;

    WindowedRefiner(WindowSolver solver, RefinerSettings settings) {
        window = new SlidingWindow(
                settings.groupTerms() ? solver : Person::allAlone,
                settings.lookAhead().toNanos() / 1e9,
                settings.workBudget());
    }

    @Override
    public List<TrackedFrame> accept(TrackedFrame frame) {
        return window.accept(frame);
    }

    @Override
    public List<TrackedFrame> finish() {
        return window.finish();
    }

    @Override
    public long exhaustedWindows() {
        return window.exhaustedWindows();
    }
}
