package org.grouptrack.agent.health;

import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;

/** Tells whether a live camera is giving pictures, and why not. Any thread may use it. */
public final class PictureWatch {
    /** Longer than a reconnection and the wait for a key frame usually take. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private final LongSupplier nanos;
    private boolean started;
    private long lastNanos;
    private String cause = "";
    private boolean refused;

    /** @param nanos a monotonic clock, such as {@link System#nanoTime()} */
    public PictureWatch(LongSupplier nanos) {
        this.nanos = nanos;
    }

    /** Starts the wait for the first picture. Later calls change nothing. */
    public synchronized void connecting() {
        if (!started) {
            pictureArrived();
        }
    }

    /** Takes every picture that the camera gives, whether or not it is analysed. */
    public synchronized void pictureArrived() {
        started = true;
        lastNanos = nanos.getAsLong();
        cause = "";
        refused = false;
    }

    /**
     * Takes a failure to connect or to read.
     *
     * @param why holds no password
     * @param passwordRefused whether the camera answered, and did not accept the login
     */
    public synchronized void failed(String why, boolean passwordRefused) {
        cause = why;
        refused = passwordRefused;
    }

    public synchronized List<Problem> problems() {
        if (refused) {
            return List.of(new Problem(
                    Problem.Kind.PASSWORD_REFUSED, "the camera refuses the user name or password: " + cause));
        }
        Duration silence = Duration.ofNanos(nanos.getAsLong() - lastNanos);
        if (!started || silence.compareTo(PATIENCE) <= 0) {
            return List.of();
        }
        return List.of(new Problem(
                Problem.Kind.NO_PICTURES,
                "no pictures for " + silence.toSeconds() + " s" + (cause.isEmpty() ? "" : ": " + cause)));
    }
}
