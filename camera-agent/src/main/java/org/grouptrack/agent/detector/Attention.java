package org.grouptrack.agent.detector;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.Detection;

/**
 * Where a detector should look next: at what differs from the background, and at the people whom it found a moment ago,
 * so that someone who sits still is kept after becoming background.
 *
 * <p>A box that shows only background has its score squared, unless it came there by moving. A sign or a bollard that
 * the model half believes in then starts no track, and a person whom it is sure of still does.
 */
final class Attention {
    /** A smaller blob, in cells, is too small for any model. */
    private static final int LEAST_AREA = 8;

    /** The surroundings that a model is shown, as a share of a box's height. */
    private static final double MARGIN = 0.2;

    /** A blob may be only a piece of someone. This is a share of the picture's height. */
    private static final double LEAST_MARGIN = 0.02;

    /** Association shows no track below this score. */
    private static final double WATCHED_SCORE = 0.25;

    /** A missed person who was moving will be found by moving again; one who was still can only be looked for. */
    private static final double MOVING_SECONDS = 0.5;

    private static final double STILL_SECONDS = 10;
    private static final double CONTINUING_OVERLAP = 0.2;

    /** Branches and a clock's digits keep moving in one place. Where nobody was found, the next look waits this long. */
    private static final double REST_SECONDS = 1;

    /**
     * Something that was taken for a person.
     *
     * @param first its box when it was first found
     * @param arrived whether it has ever been its own width away from that
     * @param watched whether it is worth a look of its own
     */
    private record Seen(Box box, Box first, boolean arrived, boolean watched, double untilSeconds) {}

    private List<Seen> seen = List.of();
    private List<Box> vainRegions = List.of();
    private double vainSeconds;

    /** The regions to look at, within the picture; none when the detector need not run. */
    List<Box> regions(Foreground foreground, Box picture, double seconds) {
        List<Box> wanted = new ArrayList<>();
        foreground.blobs().stream()
                .filter(blob -> blob.area() >= LEAST_AREA)
                .forEach(blob -> wanted.add(foreground.toPixels(blob.box())));
        seen.stream().filter(Seen::watched).forEach(person -> wanted.add(person.box));
        wanted.removeIf(box -> !(box.intersection(picture) > 0));
        boolean rests = seconds - vainSeconds < REST_SECONDS
                && wanted.stream()
                        .allMatch(box ->
                                vainRegions.stream().anyMatch(vain -> vain.intersection(box) >= 0.99 * box.area()));
        return rests
                ? List.of()
                : wanted.stream().map(box -> withMargin(box, picture)).toList();
    }

    private static Box withMargin(Box box, Box picture) {
        double margin = Math.max(MARGIN * box.height(), LEAST_MARGIN * picture.height());
        double left = Math.max(0, box.left() - margin);
        double top = Math.max(0, box.top() - margin);
        return new Box(
                left,
                top,
                Math.min(picture.right(), box.right() + margin) - left,
                Math.min(picture.bottom(), box.bottom() + margin) - top);
    }

    /** Remembers what was found in the regions, surest first, and returns it with its final scores. */
    List<Detection> weigh(List<Detection> found, List<Box> regions, Foreground foreground, double seconds) {
        List<Seen> earlier = new ArrayList<>(foreground.isOfNewView() ? List.of() : seen);
        List<Seen> now = new ArrayList<>();
        List<Detection> weighed = new ArrayList<>();
        for (Detection detection : found) {
            Box box = detection.box();
            Optional<Seen> before = earlier.stream()
                    .filter(other -> other.box.overlap(box) >= CONTINUING_OVERLAP)
                    .max(Comparator.comparingDouble(other -> other.box.overlap(box)));
            before.ifPresent(earlier::remove);
            Box first = before.map(Seen::first).orElse(box);
            boolean arrived = before.filter(Seen::arrived).isPresent()
                    || Math.hypot(box.centreX() - first.centreX(), box.bottom() - first.bottom())
                            > Math.max(box.width(), first.width());
            boolean still = foreground.isStill(box);
            double score = still && !arrived ? detection.score() * detection.score() : detection.score();
            boolean stays = still
                    || before.filter(other -> other.box.overlap(box) > 0.8).isPresent();
            now.add(
                    score < WATCHED_SCORE
                                    && before.isPresent()
                                    && before.get().watched
                                    && before.get().untilSeconds > seconds
                            ? before.get()
                            : new Seen(
                                    box,
                                    first,
                                    arrived,
                                    score >= WATCHED_SCORE,
                                    seconds + (stays ? STILL_SECONDS : MOVING_SECONDS)));
            weighed.add(Detection.of(box, score));
        }
        earlier.stream().filter(missed -> missed.untilSeconds > seconds).forEach(now::add);
        seen = now;
        vainRegions = now.stream().anyMatch(Seen::watched) ? List.of() : regions;
        vainSeconds = seconds;
        return weighed;
    }
}
