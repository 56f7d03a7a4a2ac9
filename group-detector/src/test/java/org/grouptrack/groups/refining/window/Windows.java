package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.tracking.TrackedFrame;

/** Lets the solvers' tests build a window, and find its tracklets by the names in the script. */
public final class Windows {
    private Windows() {}

    public static Window of(List<TrackedFrame> frames) {
        List<Moment> moments = new ArrayList<>();
        for (TrackedFrame frame : frames) {
            moments.add(new Moment(frame, moments.isEmpty() ? null : moments.get(moments.size() - 1)));
        }
        return new Window(new Timeline(moments), 0, List.of(), new LookContrast(), WorkBudget.unlimited());
    }

    public static String nameOf(BoxTracklet tracklet) {
        return Clip.personOf(tracklet);
    }
}
