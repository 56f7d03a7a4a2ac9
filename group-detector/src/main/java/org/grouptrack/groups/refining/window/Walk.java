package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/**
 * One person's poses at consecutive ticks, of which there is at least one. All social terms are computed at ticks, so
 * that neither their meaning nor their cost depends on the frame rate.
 */
public record Walk(long firstTick, List<Pose> poses) {
    public static final double TICK_SECONDS = 0.4;

    /** Flow is sharper than the difference of two boxes, but follows whoever is in front. */
    private static final double FLOW_SHARE = 0.5;

    public Walk {
        poses = List.copyOf(poses);
    }

    static Walk of(List<Sighting> run, SmoothPath path) {
        long first = tickAt(run.get(0).seconds());
        List<Pose> poses = new ArrayList<>();
        for (long tick = first; tick <= tickAt(Sightings.last(run).seconds()); tick++) {
            double from = (tick - 0.5) * TICK_SECONDS;
            double to = from + TICK_SECONDS;
            Vec2 velocity = path.centreAt(to).minus(path.centreAt(from)).times(1 / TICK_SECONDS);
            velocity = withFlow(velocity, Sightings.between(run, from, to));
            Box box = path.boxAt(tick * TICK_SECONDS);
            poses.add(new Pose(
                    new Vec2(box.centreX(), box.bottom() * Pose.FORESHORTENING),
                    new Vec2(velocity.x(), velocity.y() * Pose.FORESHORTENING),
                    box.height()));
        }
        return new Walk(first, poses);
    }

    private static Vec2 withFlow(Vec2 velocity, List<Sighting> near) {
        Vec2 correction = Vec2.ZERO;
        for (Sighting sighting : near) {
            Vec2 flow = sighting.steadyFlow();
            if (flow != null) {
                correction = correction.plus(flow.minus(velocity).times((1 - sighting.cover()) / near.size()));
            }
        }
        return velocity.plus(correction.times(FLOW_SHARE));
    }

    static long tickAt(double seconds) {
        return Math.round(seconds / TICK_SECONDS);
    }

    public long lastTick() {
        return firstTick + poses.size() - 1;
    }

    public boolean covers(long tick) {
        return tick >= firstTick && tick <= lastTick();
    }

    /** The pose at a tick; outside the walk, carried on in a straight line. */
    public Pose at(long tick) {
        long nearest = Math.max(firstTick, Math.min(lastTick(), tick));
        Pose pose = poses.get((int) (nearest - firstTick));
        return nearest == tick ? pose : pose.movedBy(pose.velocity().times((tick - nearest) * TICK_SECONDS));
    }

    /** This walk, a straight line across the gap, and what comes after of a later walk. */
    public Walk followedBy(Walk later) {
        List<Pose> joined = new ArrayList<>(poses);
        for (long tick = lastTick() + 1; tick <= later.lastTick(); tick++) {
            double share = (double) (tick - lastTick()) / Math.max(1, later.firstTick - lastTick());
            joined.add(later.covers(tick) ? later.at(tick) : at(lastTick()).towards(later.poses.get(0), share));
        }
        return new Walk(firstTick, joined);
    }

    /** The mean distance while both walks last; infinite when they share no tick. */
    public double meanMetresTo(Walk other) {
        long from = Math.max(firstTick, other.firstTick);
        long to = Math.min(lastTick(), other.lastTick());
        double sum = 0;
        for (long tick = from; tick <= to; tick++) {
            sum += at(tick).metresTo(other.at(tick));
        }
        return from <= to ? sum / (to - from + 1) : Double.POSITIVE_INFINITY;
    }

    /** The feet at any time, in the pixels of the window's boxes. */
    Vec2 imageFeetAt(double seconds) {
        long tick = (long) Math.floor(seconds / TICK_SECONDS);
        Vec2 feet =
                at(tick).towards(at(tick + 1), seconds / TICK_SECONDS - tick).feet();
        return new Vec2(feet.x(), feet.y() / Pose.FORESHORTENING);
    }
}
