package org.grouptrack.linker.streams;

import java.time.Duration;

/**
 * Decides when a stage asks for a commit. Fresh input is committed soon, since somebody may be waiting for it. A
 * backlog is left to the job's longer commit interval, in which a visit changes many times and is written once.
 */
final class CommitPace {
    /** How often {@link #isDue} should be asked. */
    static final Duration CHECKING = Duration.ofMillis(20);

    /** The job's commit interval, which only a backlog reaches. */
    static final Duration LONGEST = Duration.ofSeconds(5);

    /** Input that has waited this long is a backlog. */
    private static final long BACKLOG_MS = 3000;

    /** The longest that fresh work waits, and the pause that shows a backlog to be over. */
    private static final long PROMPT_MS = 100;

    /** Work on a trickle of input waits this long for more, so that not every record costs a transaction. */
    private static final long GATHERING_MS = 30;

    /** A burst of fresh input is committed in parts of this size, so that the next stage can start on the first. */
    private static final int PART_INPUTS = 1500;

    /** A stage that feeds another commits a backlog this often, or the other would have nothing to do. */
    private static final long FEEDING_MS = 500;

    private final boolean feeding;
    private boolean pending;
    private int inputs;
    private boolean backlog;
    private boolean workedSinceCheck;
    private long firstWorkMs;
    private long lastWorkMs;

    /** The pace of a stage that feeds no other. */
    CommitPace() {
        this(false);
    }

    CommitPace(boolean feeding) {
        this.feeding = feeding;
    }

    /** Notes the handling of so many inputs that reached Kafka at some time, and tells whether to commit at once. */
    boolean read(int count, long appendedMs, long nowMs) {
        backlog = nowMs - appendedMs > BACKLOG_MS;
        inputs += count;
        worked(nowMs);
        return !backlog && inputs >= PART_INPUTS;
    }

    /** Notes work that no input brought on. */
    void worked(long nowMs) {
        if (!pending) {
            pending = true;
            firstWorkMs = nowMs;
        }
        workedSinceCheck = true;
    }

    /** Whether the latest input had waited long. */
    boolean isBacklog() {
        return backlog;
    }

    boolean isDue(long nowMs) {
        boolean paused = !workedSinceCheck;
        if (workedSinceCheck) {
            workedSinceCheck = false;
            lastWorkMs = nowMs;
        }
        if (backlog && nowMs - lastWorkMs < PROMPT_MS) {
            return feeding && pending && nowMs - firstWorkMs >= FEEDING_MS;
        }
        backlog = false;
        return pending && nowMs - firstWorkMs >= (paused ? GATHERING_MS : PROMPT_MS);
    }

    void committed() {
        pending = false;
        inputs = 0;
    }
}
