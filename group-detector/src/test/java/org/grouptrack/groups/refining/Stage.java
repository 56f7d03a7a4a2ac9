package org.grouptrack.groups.refining;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.ImageSize;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;

/** Scripted results of association, at ten frames a second. Walks are in metres, at 100 pixels each across. */
public final class Stage {
    public static final int FPS = 10;

    /** Where association put a box. */
    public enum Standing {
        CONFIRMED,
        TENTATIVE,
        UNMATCHED
    }

    private record Shot(Standing standing, TrackedBox box) {}

    private final List<List<Shot>> frames = new ArrayList<>();
    private final Random random = new Random(1);
    private double jitterPixels;
    private double confidence = 0.9;
    private Standing standing = Standing.CONFIRMED;
    private UnaryOperator<Detection> cues = UnaryOperator.identity();

    public Stage(double seconds) {
        for (int i = 0; i < seconds * FPS; i++) {
            frames.add(new ArrayList<>());
        }
    }

    public static DoubleFunction<Vec2> line(double x, double y, double speedX, double speedY) {
        return seconds -> new Vec2(x + speedX * seconds, y + speedY * seconds);
    }

    public static Box boxAt(Vec2 feet) {
        return new Box(100 * feet.x() - 30, 50 * feet.y() - 170, 60, 170);
    }

    /** Applies to the walks that are added afterwards, as do the next two. */
    public Stage jittering(double pixels) {
        jitterPixels = pixels;
        return this;
    }

    public Stage seenAs(Standing other, double otherConfidence) {
        standing = other;
        confidence = otherConfidence;
        return this;
    }

    public Stage withCues(UnaryOperator<Detection> other) {
        cues = other;
        return this;
    }

    /** Shows a person under a track id from one time up to another. Each detection carries the person's name. */
    public Stage walk(String person, long track, double from, double to, DoubleFunction<Vec2> path) {
        for (int i = (int) Math.round(from * FPS); i < Math.round(to * FPS); i++) {
            Vec2 jitter = new Vec2(random.nextGaussian() / 100, random.nextGaussian() / 50).times(jitterPixels);
            Box box = boxAt(path.apply((double) i / FPS).plus(jitter));
            Detection detection = cues.apply(Detection.of(box, confidence).withSourceTrack(person));
            frames.get(i).add(new Shot(standing, new TrackedBox(track, box, confidence, detection)));
        }
        return this;
    }

    public List<TrackedFrame> frames() {
        List<TrackedFrame> result = new ArrayList<>();
        for (int i = 0; i < frames.size(); i++) {
            result.add(new TrackedFrame(
                    i + 1,
                    (double) i / FPS,
                    ImageSize.UNKNOWN,
                    boxes(i, Standing.CONFIRMED),
                    boxes(i, Standing.TENTATIVE),
                    boxes(i, Standing.UNMATCHED),
                    Vec2.ZERO));
        }
        return result;
    }

    /** The ids that a result gives to one person's detections, in order of first use. */
    public static List<Long> idsOf(String person, List<TrackedFrame> result) {
        return result.stream()
                .flatMap(frame -> frame.boxes().stream())
                .filter(box ->
                        !box.isInferred() && person.equals(box.detection().sourceTrack()))
                .map(TrackedBox::track)
                .distinct()
                .toList();
    }

    private List<TrackedBox> boxes(int frame, Standing wanted) {
        return frames.get(frame).stream()
                .filter(shot -> shot.standing == wanted)
                .map(Shot::box)
                .toList();
    }
}
