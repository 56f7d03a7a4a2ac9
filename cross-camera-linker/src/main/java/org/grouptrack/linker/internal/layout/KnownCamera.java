package org.grouptrack.linker.internal.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a zone knows about one camera, for people to read.
 *
 * @param routes those that lead into it
 * @param overlaps the cameras whose views it shares, among those whose ids sort after its own
 * @param clock null while it agrees with the others, as far as is known
 * @param mistimed the cameras to and from which its people walk, but at no steady difference of the clocks
 * @param weighted the cameras with which it has weights of its own, among those whose ids sort after its own
 * @param learningAgain whether a route or an overlap that it had has stopped holding
 */
public record KnownCamera(
        String camera,
        List<Route> routes,
        List<String> overlaps,
        @Nullable Clock clock,
        List<String> mistimed,
        List<String> weighted,
        boolean learningAgain) {
    /**
     * People walk here from another view.
     *
     * @param times the commonest first
     * @param doubted whether people have stopped walking it
     */
    public record Route(String from, List<WalkingTime> times, boolean doubted) {}

    /** A usual time out of sight, and how many remembered walks took about that long. */
    public record WalkingTime(double seconds, double walks) {}

    /**
     * @param aheadSeconds negative when it is behind
     * @param reference a camera whose clock is taken to be right; empty when the offset is the model's
     */
    public record Clock(double aheadSeconds, String reference, double driftSecondsPerHour) {}
}
