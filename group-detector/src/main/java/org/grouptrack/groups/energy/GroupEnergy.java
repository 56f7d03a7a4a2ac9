package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.groups.energy.MemberAffinity.Outsider;
import org.grouptrack.groups.energy.MemberAffinity.Setting;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Pose;
import org.grouptrack.groups.refining.window.Walk;

/**
 * The energy of one group as a function of its members' shifts, with its gradient. With a the {@link MemberAffinity},
 *
 * <pre>sum over members and ticks of  w (|a(t+1) - a(t)| - (a(t) - membership) dt)  +  alpha (data + motion)</pre>
 *
 * The first term is the variation of equation 13, smoothed at zero and taken per member so that changes cannot cancel.
 * Variation alone is least with no groups and no tracks, so the second term pays for good company, and the data term
 * holds paths on their detections. The motion term is the squared change of velocity. With m members in view
 * w = (m - 1) / m, which is zero for a lone person. One evaluation costs O(members x ticks).
 */
final class GroupEnergy implements ConjugateGradient.Objective {
    /** The paper's epsilon: smaller changes of affinity are noise. */
    static final double VARIATION_THRESHOLD = 0.05;

    private static final double DETECTION_ERROR_METRES = 0.05;

    /** The usual second difference of positions over ticks. */
    private static final double BEND_METRES = 0.1;

    /** One member at one tick with company; the indices are those of its x in the vector of shifts. */
    private record Node(int member, int at, int before, int after, Vec2 position, Vec2 velocity, Setting setting) {
        double perSecond() {
            return after == before ? 0 : 2 / ((after - before) * Walk.TICK_SECONDS);
        }
    }

    private final EnergyModel model;
    private final List<Member> members;
    private final int[] starts;
    private final boolean[] seen;
    private final List<List<Node>> ticks = new ArrayList<>();
    private final double[] shares;
    private double greatestVariation;

    GroupEnergy(List<Member> members, Surroundings surroundings, EnergyModel model) {
        this.model = model;
        this.members = members;
        shares = new double[members.size()];
        starts = new int[members.size() + 1];
        Set<BoxTracklet> own = new HashSet<>();
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        for (int m = 0; m < members.size(); m++) {
            starts[m + 1] = starts[m] + members.get(m).shift().length;
            own.addAll(members.get(m).chain().parts());
            first = Math.min(first, walk(m).firstTick());
            last = Math.max(last, walk(m).lastTick());
        }
        seen = new boolean[starts[members.size()] / 2];
        for (long tick = first; tick <= last; tick++) {
            List<Integer> present = new ArrayList<>();
            for (int m = 0; m < members.size(); m++) {
                if (walk(m).covers(tick)) {
                    present.add(m);
                    seen[indexOf(m, tick) / 2] = members.get(m).chain().isSeenAt(tick);
                }
            }
            if (present.size() > 1) {
                ticks.add(nodes(present, tick, own, surroundings));
            }
        }
    }

    /** The members' shifts, one after another. */
    double[] shifts() {
        double[] all = new double[starts[members.size()]];
        for (int m = 0; m < members.size(); m++) {
            System.arraycopy(members.get(m).shift(), 0, all, starts[m], starts[m + 1] - starts[m]);
        }
        return all;
    }

    List<Member> membersWith(double[] shifts) {
        List<Member> moved = new ArrayList<>();
        for (int m = 0; m < members.size(); m++) {
            moved.add(members.get(m).withShift(Arrays.copyOfRange(shifts, starts[m], starts[m + 1])));
        }
        return moved;
    }

    /** The member with the highest group energy in the last evaluation. */
    int worstMember() {
        int worst = 0;
        for (int m = 1; m < shares.length; m++) {
            worst = shares[m] > shares[worst] ? m : worst;
        }
        return worst;
    }

    /** Whether, in the last evaluation, an affinity changed abruptly or a member did the group no good. */
    boolean isStrained() {
        return greatestVariation > VARIATION_THRESHOLD || shares[worstMember()] > 0;
    }

    @Override
    public double evaluate(double[] shifts, double[] gradient) {
        Arrays.fill(gradient, 0);
        Arrays.fill(shares, 0);
        greatestVariation = 0;
        MemberAffinity[] affinities = new MemberAffinity[seen.length];
        double[] byAffinity = new double[seen.length];
        for (List<Node> nodes : ticks) {
            measure(nodes, shifts, affinities);
            double weight = (nodes.size() - 1.0) / nodes.size();
            // Only company that is seen pays, or the search would bridge gaps just to be paid for them.
            double witnessed =
                    Math.max(0, nodes.stream().filter(node -> seen[node.at / 2]).count() - 1.0) / (nodes.size() - 1);
            double seconds = Walk.TICK_SECONDS * witnessed;
            for (Node node : nodes) {
                double affinity = affinities[node.at / 2].value();
                shares[node.member] -= weight * (affinity - model.membership()) * seconds;
                byAffinity[node.at / 2] -= weight * seconds;
                MemberAffinity earlier = affinities[node.before / 2];
                if (earlier != null) {
                    double change = affinity - earlier.value();
                    double size = Math.sqrt(change * change + VARIATION_THRESHOLD * VARIATION_THRESHOLD);
                    shares[node.member] += weight * (size - VARIATION_THRESHOLD);
                    byAffinity[node.at / 2] += weight * change / size;
                    byAffinity[node.before / 2] -= weight * change / size;
                    greatestVariation = Math.max(greatestVariation, Math.abs(change));
                }
            }
        }
        ticks.forEach(nodes -> propagate(nodes, affinities, byAffinity, gradient));
        return Arrays.stream(shares).sum() + trackletEnergy(shifts, gradient);
    }

    private static void measure(List<Node> nodes, double[] shifts, MemberAffinity[] affinities) {
        Vec2 positions = Vec2.ZERO;
        Vec2 velocities = Vec2.ZERO;
        for (Node node : nodes) {
            positions = positions.plus(node.position.plus(read(shifts, node.at)));
            velocities = velocities.plus(velocity(node, shifts));
        }
        double each = 1.0 / (nodes.size() - 1);
        for (Node node : nodes) {
            Vec2 shift = read(shifts, node.at);
            Vec2 position = node.position.plus(shift);
            Vec2 velocity = velocity(node, shifts);
            Vec2 offset = position.minus(positions.minus(position).times(each));
            affinities[node.at / 2] = MemberAffinity.of(
                    node.setting,
                    offset,
                    shift,
                    velocity,
                    velocities.minus(velocity).times(each));
        }
    }

    /** The chain rule, from each affinity to the shifts of its member and of the others. */
    private static void propagate(
            List<Node> nodes, MemberAffinity[] affinities, double[] byAffinity, double[] gradient) {
        Vec2 byOffsets = Vec2.ZERO;
        Vec2 byOthers = Vec2.ZERO;
        for (Node node : nodes) {
            byOffsets = byOffsets.plus(affinities[node.at / 2].byOffset().times(byAffinity[node.at / 2]));
            byOthers = byOthers.plus(affinities[node.at / 2].byOthersVelocity().times(byAffinity[node.at / 2]));
        }
        double each = 1.0 / (nodes.size() - 1);
        for (Node node : nodes) {
            MemberAffinity own = affinities[node.at / 2];
            double factor = byAffinity[node.at / 2];
            add(gradient, node.at, own.byOffset().times(1 + each).plus(own.byPosition()), factor);
            add(gradient, node.at, byOffsets, -each);
            Vec2 byVelocity = own.byVelocity()
                    .minus(own.byOthersVelocity().times(each))
                    .times(factor)
                    .plus(byOthers.times(each));
            add(gradient, node.after, byVelocity, node.perSecond());
            add(gradient, node.before, byVelocity, -node.perSecond());
        }
    }

    /** The unshifted path is the smoother's optimum, so what a shift adds to data and motion is quadratic in it. */
    private double trackletEnergy(double[] shifts, double[] gradient) {
        double data = model.alpha() / (DETECTION_ERROR_METRES * DETECTION_ERROR_METRES);
        double motion = model.alpha() / (BEND_METRES * BEND_METRES);
        double energy = 0;
        for (int m = 0; m < members.size(); m++) {
            for (int i = starts[m]; i < starts[m + 1]; i++) {
                if (seen[i / 2]) {
                    energy += data * shifts[i] * shifts[i] / 2;
                    gradient[i] += data * shifts[i];
                }
                if (i - 2 >= starts[m] && i + 2 < starts[m + 1]) {
                    double bend = shifts[i - 2] - 2 * shifts[i] + shifts[i + 2];
                    energy += motion * bend * bend / 2;
                    gradient[i - 2] += motion * bend;
                    gradient[i] -= 2 * motion * bend;
                    gradient[i + 2] += motion * bend;
                }
            }
        }
        return energy;
    }

    private List<Node> nodes(List<Integer> present, long tick, Set<BoxTracklet> own, Surroundings surroundings) {
        double heights = 0;
        for (int m : present) {
            heights += walk(m).at(tick).height();
        }
        List<Node> nodes = new ArrayList<>();
        for (int m : present) {
            Pose pose = walk(m).at(tick);
            Pose typical = new Pose(pose.feet(), pose.velocity(), heights / present.size());
            double othersHeight = (heights - pose.height()) / (present.size() - 1);
            double depth = pose.metresTo(new Pose(pose.feet(), pose.velocity(), othersHeight));
            List<Outsider> outsiders = surroundings.outsiders(members.get(m).chain(), tick, own);
            int at = indexOf(m, tick);
            nodes.add(new Node(
                    m,
                    at,
                    Math.max(starts[m], at - 2),
                    Math.min(starts[m + 1] - 2, at + 2),
                    pose.feet().times(typical.metresPerPixel()),
                    pose.metresPerSecond(),
                    new Setting(model, surroundings.socialMetres(), depth, outsiders)));
        }
        return nodes;
    }

    private Walk walk(int member) {
        return members.get(member).chain().walk();
    }

    private int indexOf(int member, long tick) {
        return starts[member] + 2 * (int) (tick - walk(member).firstTick());
    }

    private static Vec2 velocity(Node node, double[] shifts) {
        return node.velocity.plus(
                read(shifts, node.after).minus(read(shifts, node.before)).times(node.perSecond()));
    }

    private static Vec2 read(double[] vector, int at) {
        return new Vec2(vector[at], vector[at + 1]);
    }

    private static void add(double[] vector, int at, Vec2 term, double factor) {
        vector[at] += factor * term.x();
        vector[at + 1] += factor * term.y();
    }
}
