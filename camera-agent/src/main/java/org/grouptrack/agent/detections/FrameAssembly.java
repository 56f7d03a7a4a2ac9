package org.grouptrack.agent.detections;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.jspecify.annotations.Nullable;

/**
 * Turns one sensor's messages, in order, into whole frames with rising times. A frame may come in several messages, and
 * with {@code msg2p-newapi} a message is dated when it is converted, so that two frames can share a timestamp.
 */
final class FrameAssembly {
    /** A step in time beyond this is believed only when the next frame agrees. */
    static final double STEP_SECONDS = 5;

    /** The messages of one frame follow each other within this time, which is under one frame at 60 a second. */
    private static final double BURST_SECONDS = 0.015;

    /** A detector suppresses one of two boxes that overlap this much, so they are one person in two frames. */
    private static final double SAME_PERSON_OVERLAP = 0.7;

    private static final double PERIOD_MEMORY = 50;

    private final OptionalDouble framesPerSecond;
    private final Consumer<DeepStreamMessage> frames;
    private @Nullable DeepStreamMessage open;
    private double openUntilSeconds;
    private @Nullable DeepStreamMessage held;
    private @Nullable DeepStreamMessage released;
    private double lastSeconds = Double.NaN;
    private double periodSeconds = 1 / 30.0;
    private long periods;
    private double frameZeroSeconds = Double.NaN;
    private long lastFrameNumber;
    private long repeats;
    private long wild;

    /** @param framesPerSecond times frames by their numbers instead of their timestamps */
    FrameAssembly(OptionalDouble framesPerSecond, Consumer<DeepStreamMessage> frames) {
        this.framesPerSecond = framesPerSecond;
        this.frames = frames;
    }

    void add(DeepStreamMessage message) {
        DeepStreamMessage frame = open;
        if (frame != null && continues(frame, message)) {
            List<Detection> people = new ArrayList<>(frame.people());
            message.people().stream()
                    .filter(one -> !frame.people().contains(one))
                    .forEach(people::add);
            open = new DeepStreamMessage(frame.sensor(), frame.frame(), frame.seconds(), people);
        } else {
            closeFrame();
            open = message;
        }
        openUntilSeconds = message.seconds();
    }

    /** Hands over what is held, when no message has come for a while. */
    void flush() {
        closeFrame();
        if (held != null && !isStep(held.seconds() - lastSeconds)) {
            release(held);
            held = null;
        }
    }

    private boolean continues(DeepStreamMessage frame, DeepStreamMessage message) {
        boolean numbered = frame.frameNumber() >= 0;
        boolean timedByNumber = numbered && framesPerSecond.isPresent();
        double apart = Math.abs(message.seconds() - openUntilSeconds);
        boolean together = frame.frame().equals(message.frame())
                ? apart < (timedByNumber ? STEP_SECONDS : BURST_SECONDS)
                : !numbered && apart == 0;
        if (!together || frame.people().size() > DetectionFrame.MOST_DETECTIONS) {
            return false;
        }
        // Without a frame number, someone who is there already begins the next frame.
        return numbered
                || message.people().stream()
                        .filter(one -> apart > 0 || !frame.people().contains(one))
                        .noneMatch(one -> frame.people().stream().anyMatch(other -> isSamePerson(one, other)));
    }

    private static boolean isSamePerson(Detection one, Detection other) {
        return one.sourceTrack() != null && other.sourceTrack() != null
                ? one.sourceTrack().equals(other.sourceTrack()) && one.box().overlap(other.box()) > 0
                : one.box().overlap(other.box()) > SAME_PERSON_OVERLAP;
    }

    /** Holds each frame until the next, which may show its time to be wrong. */
    private void closeFrame() {
        if (open == null) {
            return;
        }
        DeepStreamMessage previous = held;
        DeepStreamMessage next = timed(open);
        held = next;
        open = null;
        if (previous == null) {
            return;
        }
        if (isStep(previous.seconds() - lastSeconds)
                && Math.abs(next.seconds() - lastSeconds) < Math.abs(next.seconds() - previous.seconds())) {
            wild++;
        } else {
            release(previous);
        }
    }

    /** Under a frame-rate override, time follows the frame numbers from wherever they last began. */
    private DeepStreamMessage timed(DeepStreamMessage frame) {
        if (framesPerSecond.isEmpty() || frame.frame().equals(DeepStreamMessage.ONE_OBJECT)) {
            return frame;
        }
        double fps = framesPerSecond.getAsDouble();
        long number = frame.frameNumber() >= 0 ? frame.frameNumber() : lastFrameNumber + 1;
        if (Double.isNaN(frameZeroSeconds) || number < lastFrameNumber - STEP_SECONDS * fps) {
            frameZeroSeconds = frame.seconds() - number / fps;
        }
        lastFrameNumber = number;
        return frame.at(frameZeroSeconds + number / fps);
    }

    private void release(DeepStreamMessage frame) {
        DeepStreamMessage before = released;
        double seconds = frame.seconds();
        if (before != null && !isStep(seconds - lastSeconds)) {
            boolean follows = seconds >= before.seconds()
                    && (frame.frameNumber() < 0 ? !frame.equals(before) : frame.frameNumber() > before.frameNumber());
            if (seconds <= lastSeconds && (!follows || lastSeconds - seconds > 1)) {
                repeats++;
                return;
            }
            periodSeconds +=
                    (seconds - before.seconds() - periodSeconds) / Math.min((double) ++periods + 1, PERIOD_MEMORY);
            if (seconds <= lastSeconds) {
                // Half a period, so that the timestamps catch up again.
                seconds = lastSeconds + Math.max(0.001, periodSeconds / 2);
            }
        }
        released = frame;
        lastSeconds = seconds;
        frames.accept(frame.at(seconds));
    }

    private static boolean isStep(double seconds) {
        return Math.abs(seconds) > STEP_SECONDS;
    }

    /** How many frames were left out because their time had been passed. */
    long repeats() {
        return repeats;
    }

    /** How many lone frames with a wild time were left out. */
    long wild() {
        return wild;
    }
}
