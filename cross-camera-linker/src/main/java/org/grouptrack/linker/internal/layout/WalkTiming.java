package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.layout.DelayScan.Candidate;
import org.grouptrack.linker.internal.layout.DelayScan.Peak;
import org.grouptrack.linker.internal.routes.Door;
import org.grouptrack.linker.model.SiteLayout;
import org.jspecify.annotations.Nullable;

/**
 * Compares two cameras' clocks by the people who walk between them. A walk takes as long one way as the other, so half
 * the difference of the two directions' delays is the difference of the clocks, as in NTP. On a shared ground each
 * delay is what remains after walking the distance; otherwise it is the whole gap, between two doors.
 */
final class WalkTiming {
    /** The stays of each camera that are read. */
    static final int MOST_STAYS = 240;

    private static final double MAX_OFFSET = SiteLayout.MAX_OFFSET_SECONDS;

    /** Views may overlap, so that people enter one this long before they leave the other. */
    private static final double MOST_EARLY_SECONDS = 10;

    /** On a shared ground, the way may be longer than the straight line by this. */
    private static final double MOST_DETOUR_SECONDS = 10;

    private static final double[] WIDTHS = {0.5, 1, 2, 4};

    /** Each direction needs this log likelihood ratio. Some hundred delays are tried, again and again. */
    private static final double LEAST_EVIDENCE = 10;

    /** Less will do when the clocks agree, which is one hypothesis and the usual case. */
    private static final double AGREEING_EVIDENCE = 4;

    /** A slope or a door makes one direction slower, by about this share of the walk. */
    private static final double UNEVEN_SHARE = 0.05;

    /** One person's speeds in two views differ by about this share. */
    private static final double SPEED_SHARE = 0.15;

    // How far aside of the straight line people arrive.
    private static final double ASIDE_METRES = 0.5;
    private static final double ASIDE_SHARE = 0.12;

    // How much a walker's velocity changes between two views, at once and with each second out of sight.
    private static final double SWAY_METRES_PER_SECOND = 0.3;
    private static final double TURN_PER_SECOND = 0.05;

    private static final double LEAST_CANDIDATE = 0.02;
    private static final double WALKING_METRES_PER_SECOND = 0.4;

    // Clocks are suspect when this many people each way head for a view that is this near, no delay fits at all,
    // and under this share of them are linked. In a crowd that dawdles no delay fits either, but many are linked.
    private static final double SUSPECT_SHARE = 0.25;
    private static final int SUSPECT_ENTRIES = 40;
    private static final double SUSPECT_SECONDS = 8;
    private static final double SUSPECT_EVIDENCE = 5;

    /** The walks of one direction, and the mean time that their distances take. */
    private record Direction(DelayScan scan, double seconds) {}

    /** Both directions' best delays under one kernel width. */
    private record Fit(Peak there, Peak back, double straightSeconds) {
        double evidence() {
            return Math.min(there.evidence(), back.evidence());
        }

        double lead() {
            return (there.delay() - back.delay()) / 2;
        }

        double delay() {
            return (there.delay() + back.delay()) / 2;
        }
    }

    private WalkTiming() {}

    /**
     * How far the second camera's clock is ahead on a shared ground; null when the walks do not tell.
     *
     * @param links how many of the stays were linked to the other camera with confidence
     */
    static @Nullable Lead onOneGround(List<Ends> first, List<Ends> second, long links, double maxGapSeconds) {
        Direction there = straight(first, second, maxGapSeconds);
        Direction back = straight(second, first, maxGapSeconds);
        double seconds = (there.seconds() + back.seconds()) / 2;
        Fit best = bestOf(there.scan(), back.scan(), seconds, null);
        Lead lead = leadOf(best, first, second);
        boolean unlinked =
                links < SUSPECT_SHARE * (there.scan().entryCount() + back.scan().entryCount());
        return lead == null && unlinked && isSuspect(there) && isSuspect(back) ? Lead.UNEXPLAINED : lead;
    }

    private static boolean isSuspect(Direction walks) {
        return walks.scan().entryCount() >= SUSPECT_ENTRIES
                && Math.abs(walks.seconds()) <= SUSPECT_SECONDS
                && Arrays.stream(WIDTHS)
                        .allMatch(width -> walks.scan().peak(width).evidence() < SUSPECT_EVIDENCE);
    }

    /** The same for uncalibrated cameras, by the two doors that tell it best. */
    static @Nullable Lead uncalibrated(List<Ends> first, List<Ends> second, double maxGapSeconds) {
        Fit best = null;
        Collection<Doorway> others = doorsOf(second);
        for (Doorway one : doorsOf(first)) {
            for (Doorway other : others) {
                best = bestOf(gaps(one, other, maxGapSeconds), gaps(other, one, maxGapSeconds), 0, best);
            }
        }
        return leadOf(best, first, second);
    }

    private static @Nullable Fit bestOf(DelayScan there, DelayScan back, double straight, @Nullable Fit known) {
        Fit best = known;
        // No fewer entries could give the evidence that is needed.
        if (Math.min(there.entryCount(), back.entryCount()) < AGREEING_EVIDENCE) {
            return best;
        }
        for (double width : WIDTHS) {
            Peak first = there.peak(width);
            if (best != null && first.evidence() <= best.evidence()) {
                continue;
            }
            Fit fit = new Fit(first, back.peak(width), straight);
            boolean possible = Math.abs(fit.lead()) <= MAX_OFFSET && fit.delay() >= -MOST_EARLY_SECONDS;
            best = possible && (best == null || fit.evidence() > best.evidence()) ? fit : best;
        }
        return best;
    }

    private static @Nullable Lead leadOf(@Nullable Fit fit, List<Ends> first, List<Ends> second) {
        if (fit == null) {
            return null;
        }
        double chance = Math.hypot(fit.there().errorSeconds(), fit.back().errorSeconds()) / 2;
        double uneven = UNEVEN_SHARE * (fit.straightSeconds() + fit.delay());
        double error = Math.hypot(chance, uneven);
        boolean agrees = Math.abs(fit.lead()) <= 2 * error;
        if (fit.evidence() < (agrees ? AGREEING_EVIDENCE : LEAST_EVIDENCE)) {
            return null;
        }
        double at = Math.max(
                first.get(first.size() / 2).start(),
                second.get(second.size() / 2).start());
        return new Lead(fit.lead(), error, at);
    }

    /** Offers each entry the exits that head for it at its speed. */
    private static Direction straight(List<Ends> leaving, List<Ends> arriving, double maxGapSeconds) {
        double least = -MAX_OFFSET - 1;
        double most = MAX_OFFSET + MOST_DETOUR_SECONDS;
        DelayScan scan = new DelayScan(least, most);
        List<Ends> exits = leaving.stream()
                .filter(exit -> exit.exitVelocity().length() >= WALKING_METRES_PER_SECOND)
                .toList();
        double seconds = 0;
        double weights = 0;
        for (Ends entry : arriving) {
            List<Candidate> candidates = new ArrayList<>();
            Vec2 in = entry.entryVelocity();
            for (int i = 0; i < exits.size() && in.length() >= WALKING_METRES_PER_SECOND; i++) {
                Ends exit = exits.get(i);
                Vec2 out = exit.exitVelocity();
                double gap = entry.start() - exit.end();
                if (gap < least - MOST_EARLY_SECONDS || gap > maxGapSeconds + MAX_OFFSET || out.dot(in) <= 0) {
                    continue;
                }
                Vec2 heading = out.plus(in).times(1 / out.plus(in).length());
                Vec2 way = entry.entry().minus(exit.exit());
                double aside = way.x() * heading.y() - way.y() * heading.x();
                double walk = way.dot(heading) / ((out.length() + in.length()) / 2);
                double weight = fitOf(aside / (ASIDE_METRES + ASIDE_SHARE * way.length()))
                        * fitOfSpeeds(exit.speed(), entry.speed())
                        * fitOf(out.distanceTo(in) / (SWAY_METRES_PER_SECOND + TURN_PER_SECOND * Math.abs(walk)));
                if (weight >= LEAST_CANDIDATE
                        && walk >= -MOST_EARLY_SECONDS
                        && gap - walk > least
                        && gap - walk < most) {
                    candidates.add(new Candidate(gap - walk, weight));
                    seconds += weight * walk;
                    weights += weight;
                }
            }
            if (!candidates.isEmpty()) {
                scan.add(candidates);
            }
        }
        return new Direction(scan, weights > 0 ? seconds / weights : 0);
    }

    /** The stays that begin and those that end at one door, with their speeds over the usual one there. */
    private record Doorway(List<Passing> entries, List<Passing> exits) {}

    private record Passing(double time, double haste) {}

    private static Collection<Doorway> doorsOf(List<Ends> logged) {
        List<Stay> stays = logged.stream().map(one -> one.asStay("", 0)).toList();
        List<Door.Use> uses = Door.find(stays);
        Map<Door, Doorway> doors = new LinkedHashMap<>();
        Function<Door, Doorway> fresh = door -> new Doorway(new ArrayList<>(), new ArrayList<>());
        for (int i = 0; i < stays.size(); i++) {
            Stay stay = stays.get(i);
            Door in = uses.get(i).entry();
            Door out = uses.get(i).exit();
            doors.computeIfAbsent(in, fresh).entries().add(new Passing(stay.start(), Math.exp(in.haste(stay))));
            doors.computeIfAbsent(out, fresh).exits().add(new Passing(stay.end(), Math.exp(out.haste(stay))));
        }
        return doors.values();
    }

    private static DelayScan gaps(Doorway from, Doorway to, double maxGapSeconds) {
        double least = -MAX_OFFSET - MOST_EARLY_SECONDS;
        double most = Math.min(maxGapSeconds, Reach.MAX_GAP_SECONDS);
        DelayScan scan = new DelayScan(least, most);
        for (Passing entry : to.entries()) {
            List<Candidate> candidates = new ArrayList<>();
            for (Passing exit : from.exits()) {
                double gap = entry.time() - exit.time();
                if (gap > least && gap < most) {
                    // Speeds in pixels are rougher than those in metres, so they get half the say.
                    candidates.add(new Candidate(gap, Math.sqrt(fitOfSpeeds(exit.haste(), entry.haste()))));
                }
            }
            if (!candidates.isEmpty()) {
                scan.add(candidates);
            }
        }
        return scan;
    }

    private static double fitOfSpeeds(double one, double other) {
        return one + other > 0 ? fitOf(2 * (one - other) / (one + other) / SPEED_SHARE) : 0;
    }

    /** From 1 for no error towards 0, as Student's t with 3 degrees of freedom falls. */
    private static double fitOf(double deviations) {
        double root = 1 / (1 + deviations * deviations / 3);
        return root * root;
    }
}
