package org.grouptrack.evaluation.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Directions;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** One person as the cameras' trackers see them: missed now and then, hidden for seconds, sometimes renumbered. */
final class Pedestrian {
    /** A tracker forgets a person whom it has not seen for this long. */
    private static final double TRACK_MEMORY_SECONDS = 8;

    private static final double RENUMBERING_SHARE = 0.3;

    private final Person person;
    private final CampusSettings settings;
    private final Look look;
    private final SplittableRandom chance;
    /** Apart from {@link #chance}, so that the choice of descriptors leaves the tracks alone. */
    private final SplittableRandom lighting;

    private int camera = CampusPlan.BLIND;
    private String track = "";
    private Appearance stay = Appearance.NONE;
    private double lastSeen;
    private double hiddenFrom;
    private double hiddenUntil;
    private boolean renumbered;

    Pedestrian(Person person, CampusSettings settings) {
        this.person = person;
        this.settings = settings;
        look = new Look(person.lookSeed(), settings.seed());
        chance = new SplittableRandom(~person.lookSeed());
        lighting = chance.split();
    }

    boolean goneBy(double time) {
        return person.path().end() < time;
    }

    /** Shows the person to the cameras for one window, which starts so many seconds into the simulation. */
    void appear(double start, CampusPlan plan, List<Camera> cameras) {
        double end = start + Observation.WINDOW_SECONDS;
        boolean loseTrack = false;
        if (hiddenUntil <= start && chance.nextDouble() < settings.missRate()) {
            hiddenFrom = chance.nextDouble(start, end);
            loseTrack = chance.nextDouble() < RENUMBERING_SHARE;
            hiddenUntil = Math.max(hiddenFrom + chance.nextDouble(1, 7), loseTrack ? end : start);
        }
        int samples = settings.samplesPerWindow();
        double[][] points = new double[3][samples];
        int count = 0;
        for (int sample = 0; sample < samples; sample++) {
            double time = start + Math.rint(1000 * Observation.WINDOW_SECONDS * sample / samples) / 1000;
            if (time < person.path().start() || goneBy(time) || (time >= hiddenFrom && time < hiddenUntil)) {
                continue;
            }
            Vec2 position = person.path().positionAt(time);
            int viewer = plan.cameraAt(position);
            if (viewer == CampusPlan.BLIND || chance.nextDouble() < settings.missRate()) {
                continue;
            }
            if (viewer != camera || renumbered || time - lastSeen > TRACK_MEMORY_SECONDS) {
                report(points, count, start, cameras);
                count = 0;
                camera = viewer;
                renumbered = false;
                track = cameras.get(viewer).newTrack();
                stay = cameras.get(viewer).optics().ofStay(look, lighting);
            }
            Vec2 measured = cameras.get(viewer).measure(position, chance);
            points[0][count] = settings.startSeconds() + time;
            points[1][count] = measured.x();
            points[2][count++] = measured.y();
            lastSeen = time;
        }
        report(points, count, start, cameras);
        renumbered |= loseTrack;
    }

    private Directions directions(Trajectory path, Camera viewer) {
        if (!settings.directions()) {
            return Directions.NONE;
        }
        DoubleFunction<Vec2> facing = time -> person.facing().apply(time - settings.startSeconds());
        double[] times = IntStream.range(0, path.size())
                .mapToDouble(path::time)
                .filter(time -> facing.apply(time).length() > 0)
                .toArray();
        return Directions.of(
                times,
                Arrays.stream(times)
                        .map(time -> viewer.degrees(facing.apply(time)))
                        .toArray());
    }

    private void report(double[][] points, int count, double windowStart, List<Camera> cameras) {
        if (count == 0) {
            return;
        }
        Camera viewer = cameras.get(camera);
        Trajectory path = Trajectory.of(
                Arrays.copyOf(points[0], count), Arrays.copyOf(points[1], count), Arrays.copyOf(points[2], count));
        Appearance appearance = viewer.optics().ofWindow(look, stay, lighting);
        viewer.see(
                new Tracklet(
                        viewer.id(), track, path, appearance, false, OptionalDouble.empty(), directions(path, viewer)),
                person.name(),
                person.groupAt(windowStart + Observation.WINDOW_SECONDS / 2),
                chance.nextDouble() < settings.missRate() / 3);
    }
}
