package org.grouptrack.agent.association;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;

/** Turns a frame's detections into sightings: drops and counts the unsound ones, and rescales the scores. */
final class Intake {
    /** No image is this large, and squares of such numbers stay far from overflow. */
    private static final double MOST_PIXELS = 1e7;

    private static final double LEAST_PIXELS = 1e-6;

    /** Surest first; the rest of the key makes the result independent of the order of a file's rows. */
    private static final Comparator<Detection> ORDER = Comparator.<Detection>comparingDouble(one -> -one.score())
            .thenComparingDouble(one -> one.box().left())
            .thenComparingDouble(one -> one.box().top())
            .thenComparingDouble(one -> one.box().area());

    private final ScoreScale scale;
    private final Set<Cue> cues = EnumSet.of(Cue.POSITION, Cue.MOTION, Cue.SIZE);
    private long badBoxes;
    private long surplusBoxes;

    Intake(ConfidentScore bounds) {
        scale = new ScoreScale(bounds);
    }

    /** The sound detections, surest first. */
    List<Sighting> admit(DetectionFrame frame) {
        List<Detection> sound = new ArrayList<>(frame.detections());
        sound.removeIf(detection -> !isSound(detection, frame.size()));
        badBoxes += frame.detections().size() - sound.size();
        sound.sort(ORDER);
        if (sound.size() > DetectionFrame.MOST_DETECTIONS) {
            surplusBoxes += sound.size() - DetectionFrame.MOST_DETECTIONS;
            sound = sound.subList(0, DetectionFrame.MOST_DETECTIONS);
        }
        for (Detection detection : sound) {
            scale.observe(detection.score());
            noteCues(detection);
        }
        boolean hasLooks = cues.contains(Cue.COLOUR) || cues.contains(Cue.APPEARANCE);
        List<Sighting> sightings = new ArrayList<>(sound.size());
        for (int i = 0; i < sound.size(); i++) {
            Detection detection = sound.get(i);
            sightings.add(
                    Sighting.of(detection, scale.confidence(detection.score()), hasLooks ? crowding(i, sound) : 0));
        }
        return sightings;
    }

    private static boolean isSound(Detection detection, ImageSize size) {
        Box box = detection.box();
        // Every comparison with NaN is false.
        return Math.abs(detection.score()) < Float.MAX_VALUE
                && Math.abs(box.left()) + Math.abs(box.top()) + box.width() + box.height() < MOST_PIXELS
                && Math.min(box.width(), box.height()) > LEAST_PIXELS
                && box.right() > 0
                && box.bottom() > 0
                && size.shareInside(box) > 0;
    }

    private double crowding(int index, List<Detection> all) {
        Box box = all.get(index).box();
        double covered = 0;
        for (int i = 0; i < all.size() && scale.confidence(all.get(i).score()) >= TrackedBox.CONFIDENT; i++) {
            if (i != index) {
                covered = Math.max(covered, box.intersection(all.get(i).box()));
            }
        }
        return Math.min(1, covered / box.area());
    }

    private void noteCues(Detection detection) {
        if (detection.appearance().hasHsv()) {
            cues.add(Cue.COLOUR);
        }
        if (!detection.appearance().embeddings().isEmpty()) {
            cues.add(Cue.APPEARANCE);
        }
        if (detection.depth() != null) {
            cues.add(Cue.DEPTH_POSITION);
            cues.add(Cue.DEPTH_APPEARANCE);
        }
        if (detection.sourceTrack() != null) {
            cues.add(Cue.SOURCE_TRACK);
        }
    }

    /** The cues that the source has supplied so far. */
    Set<Cue> cues() {
        return cues;
    }

    double confidentScore() {
        return scale.threshold();
    }

    long badBoxes() {
        return badBoxes;
    }

    long surplusBoxes() {
        return surplusBoxes;
    }
}
