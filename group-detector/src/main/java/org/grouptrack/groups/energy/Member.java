package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.refining.window.Chain;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.Pose;
import org.grouptrack.groups.refining.window.Walk;

/**
 * One person in the search.
 *
 * @param links those that join the chain's parts
 * @param evidence the log odds of its links and of the detections that it has grown through
 * @param shift x and y at each tick: how many metres the path lies from the one that suits the person alone
 */
record Member(Chain chain, List<Link> links, double evidence, double[] shift) {
    static Member of(Chain chain, List<Link> links, double evidence) {
        return new Member(
                chain, links, evidence, new double[2 * chain.walk().poses().size()]);
    }

    Member withShift(double[] other) {
        return new Member(chain, links, evidence, other);
    }

    boolean hasGap() {
        return LongStream.rangeClosed(chain.walk().firstTick(), chain.walk().lastTick())
                .anyMatch(tick -> !chain.isSeenAt(tick));
    }

    /** The shifted path. */
    Walk route() {
        List<Pose> poses = new ArrayList<>();
        for (Pose pose : chain.walk().poses()) {
            int at = 2 * poses.size();
            poses.add(pose.movedBy(new Vec2(shift[at], shift[at + 1]).times(1 / pose.metresPerPixel())));
        }
        return new Walk(chain.walk().firstTick(), poses);
    }
}
