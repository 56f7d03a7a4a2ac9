package org.grouptrack.agent.health;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;

/** Makes a problem of a running count of losses, which lasts until a minute has passed without one. Any thread may use it. */
public final class RecentLoss {
    /** Several scrapes and heartbeats, so that a lone loss is seen and a recurring one does not flicker. */
    private static final Duration MEMORY = Duration.ofMinutes(1);

    private final Problem.Kind kind;
    private final String phrase;
    private final InstantSource clock;
    private long total;
    private long totalBeforeRun;
    private Instant last = Instant.MIN;

    /** @param phrase what happened; the number lost is put after it */
    public RecentLoss(Problem.Kind kind, String phrase, InstantSource clock) {
        this.kind = kind;
        this.phrase = phrase;
        this.clock = clock;
    }

    /** Takes the number lost since the source was opened. */
    public synchronized void count(long totalSoFar) {
        if (totalSoFar > total) {
            if (!isRecent()) {
                totalBeforeRun = total;
            }
            total = totalSoFar;
            last = clock.instant();
        }
    }

    /** The problem, or nothing. */
    public synchronized List<Problem> problems() {
        return isRecent()
                ? List.of(new Problem(kind, phrase + " (" + (total - totalBeforeRun) + " lately)"))
                : List.of();
    }

    private boolean isRecent() {
        return last.isAfter(clock.instant().minus(MEMORY));
    }
}
