package org.grouptrack.groups.refining;

import java.time.Duration;

/**
 * How much a refiner may wait and work.
 *
 * @param lookAhead the longest that a frame is held back; a gap in a track is filled only as far as it fits in this
 * @param groupTerms false treats everyone as walking alone, which shows what the groups themselves add
 * @param workBudget the steps that one window may take; a step is about one comparison of two people at one time
 */
public record RefinerSettings(Duration lookAhead, boolean groupTerms, long workBudget) {
    /** Memory and work per window grow with the look-ahead, and no link spans nearly this long. */
    public static final Duration MAX_LOOK_AHEAD = Duration.ofSeconds(60);

    /** For a camera that someone is waiting for. The budget serves sixty people in a fraction of a window's second. */
    public static final RefinerSettings LIVE = new RefinerSettings(Duration.ofSeconds(3), true, 5_000_000);

    /** For a recording, where delay costs nothing. Windows come a quarter as often, so each gets four times the work. */
    public static final RefinerSettings RECORDED = new RefinerSettings(Duration.ofSeconds(12), true, 20_000_000);

    public RefinerSettings {
        if (lookAhead.isNegative() || lookAhead.compareTo(MAX_LOOK_AHEAD) > 0) {
            throw new IllegalArgumentException("the look-ahead must be from 0 to " + MAX_LOOK_AHEAD.toSeconds()
                    + " seconds, but is " + (lookAhead.getSeconds() + lookAhead.getNano() / 1e9));
        }
        if (workBudget < 1) {
            throw new IllegalArgumentException("the work budget must be at least 1, but is " + workBudget);
        }
    }

    public RefinerSettings withLookAhead(Duration other) {
        return new RefinerSettings(other, groupTerms, workBudget);
    }

    public RefinerSettings withGroupTerms(boolean other) {
        return new RefinerSettings(lookAhead, other, workBudget);
    }

    public RefinerSettings withWorkBudget(long other) {
        return new RefinerSettings(lookAhead, groupTerms, other);
    }
}
