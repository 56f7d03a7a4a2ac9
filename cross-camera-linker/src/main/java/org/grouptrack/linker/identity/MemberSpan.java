package org.grouptrack.linker.identity;

import java.util.OptionalDouble;

/**
 * An unbroken time in which one person belonged to a visit.
 *
 * @param start included
 * @param end not included
 * @param inferred whether the person was hidden, and was placed by the rest of the group
 * @param headDegrees where the head pointed last
 * @param previousTrack the track that this person was before the last blind stretch; empty when not matched
 * @param person the anonymous id of all tracks of this person; empty until the zone has looked at the track
 */
public record MemberSpan(
        String track,
        double start,
        double end,
        boolean inferred,
        OptionalDouble headDegrees,
        String previousTrack,
        String person) {
    /** A span that names no person. */
    public MemberSpan(
            String track,
            double start,
            double end,
            boolean inferred,
            OptionalDouble headDegrees,
            String previousTrack) {
        this(track, start, end, inferred, headDegrees, previousTrack, "");
    }
}
