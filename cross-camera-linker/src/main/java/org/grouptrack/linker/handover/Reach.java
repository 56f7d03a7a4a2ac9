package org.grouptrack.linker.handover;

import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.PositionCue;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.transit.TransitTimes;

/**
 * Which stays could follow each other at all, before any cue is asked.
 *
 * @param acrossCameras whether the two may be in different cameras
 * @param equalSizes whether the two must have the same size, because the model allows for no flicker
 * @param jumpMetres how far a centre may jump in a seamless continuation
 * @param transits tells which cameras are known to adjoin
 */
public record Reach(
        boolean acrossCameras,
        double maxGapSeconds,
        boolean equalSizes,
        double jumpMetres,
        GroundMode ground,
        TransitTimes transits) {
    /** The longest time out of sight that is bridged, unless a site sets another. */
    public static final double MAX_GAP_SECONDS = 120;

    /** A track id that returns within this time is taken to be the same person. */
    public static final double TRACK_GAP_SECONDS = 15;

    /** Level one bridges one missed window, and leaves longer breaks to level two. */
    private static final double MISSED_WINDOW_SECONDS = Observation.WINDOW_SECONDS + 1;

    /** Views may touch, and clocks differ a little, so the next camera may see a group this much early. */
    public static final double OVERLAP_SECONDS = 1;

    private static final double SEAMLESS_SECONDS = 1;
    private static final double DRIFT_METRES_PER_SECOND = 0.5;
    /** One member more or less moves a group's centre by less than this. */
    private static final double TAKEOVER_METRES = 1;

    private static final double SLACK_METRES = 4;
    private static final double BRISK_METRES_PER_SECOND = 2.5;

    /** Runners and cyclists are allowed this many times their own speed. */
    private static final double HURRY = 1.5;

    public static Reach of(Level level, LinkerModel model, GroundMode ground) {
        boolean across = level != Level.OBSERVATIONS;
        return new Reach(
                across,
                across ? MAX_GAP_SECONDS : MISSED_WINDOW_SECONDS,
                level != Level.MEMBERS && model.flickerSeconds() < Observation.WINDOW_SECONDS,
                level == Level.MEMBERS ? Double.POSITIVE_INFINITY : model.jumpMetres(),
                ground,
                model.site().transits());
    }

    public Reach withMaxGapSeconds(double seconds) {
        return new Reach(acrossCameras, seconds, equalSizes, jumpMetres, ground, transits);
    }

    /** Whether the later stay starts after the earlier, soon enough and near enough. */
    public boolean allows(Stay earlier, Stay later) {
        double gap = later.start() - earlier.end();
        if (later.start() <= earlier.start() || gap > maxGapSeconds || (equalSizes && earlier.size() != later.size())) {
            return false;
        }
        if (earlier.camera().equals(later.camera())) {
            return gap >= 0
                    && walkable(earlier, later)
                    && (!seamless(earlier, later)
                            || PositionCue.errorMetres(earlier, later) <= jumpMetres + DRIFT_METRES_PER_SECOND * gap);
        }
        return acrossCameras && gap >= -OVERLAP_SECONDS && (ground != GroundMode.SHARED || walkable(earlier, later));
    }

    /** Whether the later stay takes over where the earlier ends, but with members that the model holds to differ. */
    public boolean changesMembers(Stay earlier, Stay later) {
        return equalSizes
                && later.start() > earlier.start()
                && later.start() >= earlier.end()
                && seamless(earlier, later)
                && PositionCue.errorMetres(earlier, later) <= TAKEOVER_METRES
                && !allows(earlier, later);
    }

    /** Whether one stay follows another in the same camera with no time out of sight, so that any jump shows. */
    public static boolean seamless(Stay earlier, Stay later) {
        return later.start() - earlier.end() <= SEAMLESS_SECONDS && (earlier.hasMotion() || later.hasMotion());
    }

    /** Whether two stays under one camera's track id are one person, and not a counter that started again. */
    public static boolean sameTrack(Stay earlier, Stay later) {
        return later.start() - earlier.end() <= TRACK_GAP_SECONDS && walkable(earlier, later);
    }

    /** Whether there was time to get from the exit to the entry, on one ground plane. */
    public static boolean walkable(Stay earlier, Stay later) {
        double speed = Math.max(BRISK_METRES_PER_SECOND, HURRY * Math.max(earlier.speed(), later.speed()));
        return earlier.exit().distanceTo(later.entry())
                <= SLACK_METRES + speed * Math.abs(later.start() - earlier.end());
    }
}
