package org.grouptrack.evaluation.tracking;

import java.util.Arrays;
import java.util.List;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.core.tracking.DetectionFrame;

/** How many frames a second association manages on one thread, by the wall clock, over several passes. */
public record AssociationSpeed(double slowest, double median, double fastest, double peoplePerFrame) {
    /** Runs a fresh tracker over the frames twice the given number of times, and times the second half. */
    public static AssociationSpeed measure(List<DetectionFrame> frames, int passes) {
        double[] rates = new double[passes];
        long people = 0;
        for (int pass = 0; pass < 2 * passes; pass++) {
            Tracker tracker = new Tracker();
            people = 0;
            long start = System.nanoTime();
            for (DetectionFrame frame : frames) {
                people += tracker.track(frame).boxes().size();
            }
            rates[pass % passes] = frames.size() * 1e9 / (System.nanoTime() - start);
        }
        Arrays.sort(rates);
        return new AssociationSpeed(rates[0], rates[passes / 2], rates[passes - 1], (double) people / frames.size());
    }
}
