package org.grouptrack.groups.topology;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Pose;

/**
 * One group at one tick.
 *
 * @param group the group's number, which lasts while the group does
 * @param poses of every member, virtual nodes included
 */
record Formation(int group, long tick, Map<BoxTracklet, Pose> poses) {
    Pose centre() {
        return mean(poses.values());
    }

    /** The members who are in view at a tick. */
    List<BoxTracklet> seenAt(long when) {
        return poses.keySet().stream()
                .filter(member -> member.walk().covers(when))
                .toList();
    }

    /** How far some members have moved on average by a later tick, in pixels (equation 12). */
    Vec2 advanceOf(List<BoxTracklet> members, long later) {
        Vec2 sum = Vec2.ZERO;
        for (BoxTracklet member : members) {
            sum = sum.plus(
                    member.walk().at(later).feet().minus(member.walk().at(tick).feet()));
        }
        return sum.times(1.0 / members.size());
    }

    private static Pose mean(Collection<Pose> poses) {
        Pose mean = poses.iterator().next();
        int count = 0;
        for (Pose pose : poses) {
            mean = mean.towards(pose, 1.0 / ++count);
        }
        return mean;
    }
}
