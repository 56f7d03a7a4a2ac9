package org.grouptrack.cli.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;
import org.jspecify.annotations.Nullable;

/** Gives boxes to the frames that a rate or a stride passed over. */
final class SkippedFrames {
    private final int step;
    private final OptionalDouble rate;
    private final boolean online;
    private @Nullable TrackedFrame beforeLast;
    private @Nullable TrackedFrame last;

    /**
     * Fills in with boxes on a straight line between two tracked frames.
     *
     * @param step how far apart the frames of the source are
     * @param rate the most frames a second that are tracked
     * @param online whether what the rate passed over must not depend on later frames; people then walk on as they did
     */
    SkippedFrames(int step, OptionalDouble rate, boolean online) {
        this.step = step;
        this.rate = rate;
        this.online = online;
    }

    /** The frames since the last tracked one, and then this one. A gap in the recording stays a gap. */
    List<TrackedFrame> upTo(TrackedFrame next) {
        List<TrackedFrame> frames = new ArrayList<>();
        if (last != null) {
            long gap = next.number() - last.number();
            double elapsed = next.seconds() - last.seconds();
            boolean thinned = gap != step && rate.isPresent() && elapsed <= 2 / rate.getAsDouble();
            for (long i = 1; i < gap && (gap == step || thinned); i++) {
                double seconds = last.seconds() + elapsed * i / gap;
                frames.add(thinned && online ? onwards(last, i, seconds) : towards(last, next, i, seconds, false));
            }
        }
        frames.add(next);
        beforeLast = last;
        last = next;
        return frames;
    }

    /** The frames that the rate passed over at the end of a recording. */
    List<TrackedFrame> toEnd(long lastNumber) {
        List<TrackedFrame> frames = new ArrayList<>();
        if (last != null && beforeLast != null && rate.isPresent()) {
            double interval = (last.seconds() - beforeLast.seconds()) / (last.number() - beforeLast.number());
            for (long i = 1; last.number() + i <= lastNumber && (i - step) * interval <= 1 / rate.getAsDouble(); i++) {
                frames.add(onwards(last, i, last.seconds() + i * interval));
            }
        }
        return frames;
    }

    private TrackedFrame onwards(TrackedFrame from, long offset, double seconds) {
        return towards(from, beforeLast == null ? from : beforeLast, offset, seconds, true);
    }

    /**
     * A frame some way after one, on the line through that and another, which may be earlier.
     *
     * @param keepsLone whether someone who is not in the other frame stays, in place
     */
    private static TrackedFrame towards(
            TrackedFrame from, TrackedFrame other, long offset, double seconds, boolean keepsLone) {
        double share = other.number() == from.number() ? 0 : offset / (double) (other.number() - from.number());
        Map<Long, Box> others = other.boxes().stream().collect(Collectors.toMap(TrackedBox::track, TrackedBox::box));
        List<TrackedBox> people = new ArrayList<>();
        for (TrackedBox person : from.boxes()) {
            Box here = person.box();
            Box there = others.getOrDefault(person.track(), keepsLone ? here : null);
            if (there != null) {
                // A size that was carried onwards could shrink to nothing.
                double growth = Math.max(0, share);
                people.add(person.withBox(Box.around(
                        mix(here.centreX(), there.centreX(), share),
                        mix(here.centreY(), there.centreY(), share),
                        mix(here.width(), there.width(), growth),
                        mix(here.height(), there.height(), growth))));
            }
        }
        return TrackedFrame.of(from.number() + offset, seconds, from.size(), people);
    }

    private static double mix(double from, double to, double share) {
        return from + share * (to - from);
    }
}
