package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.jspecify.annotations.Nullable;

/**
 * Ten seconds of ground tracks as the boxes of a camera that is the exact inverse of {@link Pose}, so that training runs
 * the code that tracking runs. Each detection carries its true track.
 */
final class SceneFilm {
    static final double SECONDS = 10;

    private static final int FRAMES = 50;
    private static final double PIXELS_PER_METRE = 100;
    private static final double WIDTH_METRES = 0.6;
    private static final double JITTER_METRES = 0.05;

    /** Simulated occlusions begin about every eight seconds, and last from 0.6 to 3 seconds. */
    private static final double OCCLUSIONS_PER_FRAME = 0.025;

    private static final int SHORTEST_OCCLUSION_FRAMES = 3;
    private static final int LONGEST_OCCLUSION_FRAMES = 15;

    /** The spread of a colour bin's logarithm: between people, with the light along the way, and from frame to frame. */
    private static final double PERSON_COLOUR = 0.5;

    private static final double LIGHTING_COLOUR = 0.25;
    private static final double FRAME_COLOUR = 0.6;

    /** The share of the light that is the same a frame later, for a memory of two seconds. */
    private static final double LIGHTING_KEPT = 0.9;

    private final double start;
    private final List<List<TrackedBox>> frames = new ArrayList<>();
    private long lastTrack;

    /** Without a source of {@code faults} the boxes are exact, unbroken and colourless. */
    SceneFilm(List<Tracklet> tracks, double start, @Nullable Random faults) {
        this.start = start;
        for (int frame = 0; frame < FRAMES; frame++) {
            frames.add(new ArrayList<>());
        }
        for (Tracklet track : tracks) {
            if (faults == null) {
                lastTrack++;
                for (int frame = 0; frame < FRAMES; frame++) {
                    shoot(track, frame, Vec2.ZERO, Appearance.NONE);
                }
            } else {
                shootWithFaults(track, faults);
            }
        }
    }

    Window window() {
        List<Moment> moments = new ArrayList<>();
        Moment previous = null;
        for (int frame = 0; frame < FRAMES; frame++) {
            previous = new Moment(
                    TrackedFrame.of(frame + 1, secondsOf(frame), ImageSize.UNKNOWN, frames.get(frame)), previous);
            moments.add(previous);
        }
        return new Window(new Timeline(moments), 0, List.of(), new LookContrast(), WorkBudget.unlimited());
    }

    private void shootWithFaults(Tracklet track, Random random) {
        double[] colour = varied(new double[Appearance.HSV_BINS], PERSON_COLOUR, random);
        double[] light = varied(new double[Appearance.HSV_BINS], LIGHTING_COLOUR, random);
        int hiddenUntil = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            light = varied(light, LIGHTING_COLOUR * Math.sqrt(1 / (LIGHTING_KEPT * LIGHTING_KEPT) - 1), random);
            double[] lit = colour.clone();
            for (int i = 0; i < lit.length; i++) {
                light[i] *= LIGHTING_KEPT;
                lit[i] += light[i];
            }
            lastTrack += frame == hiddenUntil ? 1 : 0;
            if (frame >= hiddenUntil) {
                Vec2 jitter = new Vec2(random.nextGaussian(), random.nextGaussian()).times(JITTER_METRES);
                shoot(track, frame, jitter, histogram(varied(lit, FRAME_COLOUR, random)));
                if (random.nextDouble() < OCCLUSIONS_PER_FRAME) {
                    hiddenUntil = frame + 1 + random.nextInt(SHORTEST_OCCLUSION_FRAMES, LONGEST_OCCLUSION_FRAMES + 1);
                }
            }
        }
    }

    private void shoot(Tracklet track, int frame, Vec2 jitter, Appearance appearance) {
        double seconds = secondsOf(frame);
        if (seconds >= track.path().start() && seconds <= track.path().end()) {
            Vec2 feet = track.path().positionAt(seconds).plus(jitter).times(PIXELS_PER_METRE);
            double width = WIDTH_METRES * PIXELS_PER_METRE;
            double height = Pose.PERSON_METRES * PIXELS_PER_METRE;
            Box box = new Box(feet.x() - width / 2, feet.y() / Pose.FORESHORTENING - height, width, height);
            Detection detection =
                    Detection.of(box, 1).withAppearance(appearance).withSourceTrack(track.track());
            frames.get(frame).add(new TrackedBox(lastTrack, box, 1, detection));
        }
    }

    private double secondsOf(int frame) {
        return start + frame * SECONDS / FRAMES;
    }

    private static double[] varied(double[] logBins, double spread, Random random) {
        double[] result = logBins.clone();
        for (int i = 0; i < result.length; i++) {
            result[i] += spread * random.nextGaussian();
        }
        return result;
    }

    private static Appearance histogram(double[] logBins) {
        double total = 0;
        for (double bin : logBins) {
            total += Math.exp(bin);
        }
        float[] hsv = new float[logBins.length];
        for (int i = 0; i < hsv.length; i++) {
            hsv[i] = (float) (Math.exp(logBins[i]) / total);
        }
        return Appearance.ofHsv(hsv);
    }
}
