package org.grouptrack.core.site;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.Names;

/**
 * What a user states of how a file is written. Whatever is left empty is taken from the file's header, or is the usual.
 *
 * @param length of positions in tracks and observations
 * @param ticks of times that are numbers
 * @param boxes what the four numbers of a detection mean
 * @param classes the ids or names of the classes that are people
 * @param stride how many frames of the recording one numbered frame of the detections stands for
 * @param firstFrame the number that detections give to the recording's first frame
 * @param keepsIds whether the ids of detections are people's tracks, and are published in place of the agent's own
 */
public record Conventions(
        Optional<Length> length,
        Optional<Ticks> ticks,
        Optional<BoxForm> boxes,
        List<String> classes,
        int stride,
        OptionalLong firstFrame,
        boolean keepsIds) {

    /** Nothing stated. */
    public static final Conventions USUAL =
            new Conventions(Optional.empty(), Optional.empty(), Optional.empty(), List.of(), 1, OptionalLong.empty());

    public static final int LONGEST_STRIDE = 1000;

    public Conventions {
        classes = List.copyOf(classes);
        if (stride < 1 || stride > LONGEST_STRIDE) {
            throw new IllegalArgumentException("the stride must be from 1 to " + LONGEST_STRIDE + ", but is " + stride);
        }
        if (firstFrame.orElse(0) < 0) {
            throw new IllegalArgumentException("the first frame must be 0 or more, but is " + firstFrame.getAsLong());
        }
    }

    /** Conventions of detections that the agent tracks itself. */
    public Conventions(
            Optional<Length> length,
            Optional<Ticks> ticks,
            Optional<BoxForm> boxes,
            List<String> classes,
            int stride,
            OptionalLong firstFrame) {
        this(length, ticks, boxes, classes, stride, firstFrame, false);
    }

    /** The conventions of a file of tracks or observations. */
    public static Conventions ofPaths(Optional<Length> length, Optional<Ticks> ticks) {
        return new Conventions(length, ticks, Optional.empty(), List.of(), 1, OptionalLong.empty());
    }

    /**
     * A unit of position.
     *
     * @param metres in one unit; 1 for degrees
     * @param isDegrees whether x is a longitude and y a latitude
     */
    public record Length(double metres, boolean isDegrees) {
        public static final Length METRE = new Length(1, false);
        public static final Length DEGREES = new Length(1, true);

        public Length {
            if (!(metres > 0 && Double.isFinite(metres))) {
                throw new IllegalArgumentException("a unit must be more than 0 metres, but is " + metres);
            }
        }

        /** The unit that a word names. */
        public static Optional<Length> named(String word) {
            return Optional.ofNullable(
                    switch (word.toLowerCase(Locale.ROOT)) {
                        case "m", "metre", "metres", "meter", "meters" -> METRE;
                        case "cm", "centimetres", "centimeters" -> new Length(0.01, false);
                        case "mm", "millimetres", "millimeters" -> new Length(0.001, false);
                        case "ft", "feet" -> new Length(0.3048, false);
                        case "deg", "degree", "degrees", "\u00B0" -> DEGREES;
                        default -> null;
                    });
        }

        /** A unit's name, or the metres in one unit as a number. */
        public static Length parse(String text) {
            if (text.matches("\\d*\\.?\\d+([eE]-?\\d+)?")) {
                return new Length(Double.parseDouble(text), false);
            }
            return named(text)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "units must be m, cm, mm, ft, degrees or the metres in one unit, but is "
                                    + Names.quote(text)));
        }
    }

    /**
     * A unit of time.
     *
     * @param areFrames whether times are frame numbers, so that a frame column is read if there is one
     */
    public record Ticks(double perSecond, boolean areFrames) {
        public static final Ticks SECONDS = new Ticks(1, false);

        public Ticks {
            if (!(perSecond > 0 && Double.isFinite(perSecond))) {
                throw new IllegalArgumentException("fps must be above 0, but is " + perSecond);
            }
        }

        /** The unit that a word names. */
        public static Optional<Ticks> named(String word) {
            return Optional.ofNullable(
                    switch (word.toLowerCase(Locale.ROOT)) {
                        case "s", "sec", "secs", "second", "seconds" -> SECONDS;
                        case "ms", "msec", "millis", "milliseconds" -> new Ticks(1e3, false);
                        case "us", "\u00B5s", "usec", "micros", "microseconds" -> new Ticks(1e6, false);
                        case "ns", "nanos", "nanoseconds" -> new Ticks(1e9, false);
                        default -> null;
                    });
        }

        public static Ticks parse(String text) {
            return named(text)
                    .orElseThrow(() -> new IllegalArgumentException(
                            "the time unit must be s, ms, us or ns, but is " + Names.quote(text)));
        }
    }

    /** What a box's four numbers mean. A name that ends in N has them in shares of the image instead of pixels. */
    public enum BoxForm {
        /** Left, top, width and height. */
        LTWH,
        /** Left, top, right and bottom. */
        XYXY,
        /** The centre, width and height. */
        CXCYWH,
        LTWHN,
        XYXYN,
        CXCYWHN;

        public static BoxForm parse(String text) {
            return Stream.of(values())
                    .filter(form -> form.name().equalsIgnoreCase(text))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(
                            "boxes must be ltwh, xyxy or cxcywh, with an n after it for shares of the image, but is "
                                    + Names.quote(text)));
        }

        public boolean isInShares() {
            return name().endsWith("N");
        }

        /** The box of four numbers, in their own unit. */
        public Box box(double first, double second, double third, double fourth) {
            return switch (this) {
                case LTWH, LTWHN -> new Box(first, second, third, fourth);
                case XYXY, XYXYN -> new Box(first, second, third - first, fourth - second);
                case CXCYWH, CXCYWHN -> Box.around(first, second, third, fourth);
            };
        }
    }
}
