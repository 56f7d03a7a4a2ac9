package org.grouptrack.groups.detection;

import java.util.Random;
import java.util.function.DoubleFunction;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** Made-up tracks with a tracker's jitter. */
public final class Walks {
    private static final double JITTER_METRES = 0.02;

    private Walks() {}

    public static Tracklet sampled(
            String track, double from, double to, double stepSeconds, DoubleFunction<Vec2> position) {
        Random random = new Random(track.hashCode() * 7919L);
        int count = (int) Math.ceil((to - from) / stepSeconds - 1e-9);
        double[][] columns = new double[3][count];
        for (int i = 0; i < count; i++) {
            columns[0][i] = from + i * stepSeconds;
            columns[1][i] = position.apply(columns[0][i]).x() + JITTER_METRES * random.nextGaussian();
            columns[2][i] = position.apply(columns[0][i]).y() + JITTER_METRES * random.nextGaussian();
        }
        return Tracklet.of("cam", track, Trajectory.of(columns[0], columns[1], columns[2]));
    }

    /** Walks along +x from time 0, or stands at a speed of 0. */
    public static Tracklet straight(String track, double seconds, double x, double y, double speed) {
        return sampled(track, 0, seconds, 0.4, time -> new Vec2(x + speed * time, y));
    }
}
