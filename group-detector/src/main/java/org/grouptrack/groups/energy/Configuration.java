package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Chain;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WorkBudget;

/**
 * The state of the search: every tracklet in one member, and every member in one group. The total energy is the sum of
 * the groups' energies, less alpha times the members' evidence. It changes only by replacing groups with others of less
 * energy, so the state is always the best so far.
 */
final class Configuration {
    private static final double LEAST_IMPROVEMENT = 1e-6;
    private static final int DESCENT_ITERATIONS = 20;
    private static final double DESCENT_TOLERANCE = 1e-5;

    /** An affinity with its derivatives costs as much as several plain comparisons. */
    private static final int STEPS_PER_POSE = 6;

    /** A group and its part of the total energy. Two groups are equal only if they are the same. */
    static final class Group {
        final List<Member> members;
        final double energy;

        /** The member to try to split off; -1 when the group is steady. */
        final int suspect;

        private boolean descended;

        private Group(List<Member> members, double energy, int suspect) {
            this.members = members;
            this.energy = energy;
            this.suspect = suspect;
        }
    }

    private final Window window;
    private final EnergyModel model;
    private final Surroundings surroundings;
    private final WorkBudget budget;
    private final Group[] groupOf;
    private final Member[] memberOf;

    /** Starts from some links, with everyone alone. */
    Configuration(Window window, EnergyModel model, List<Link> links, Surroundings surroundings, WorkBudget budget) {
        this.window = window;
        this.model = model;
        this.surroundings = surroundings;
        this.budget = budget;
        groupOf = new Group[window.tracklets().size()];
        memberOf = new Member[groupOf.length];
        membersAlong(window.tracklets(), links).forEach(member -> install(assess(List.of(member))));
    }

    /** Motion plus beta3 times appearance (equation 10), as log odds in favour of the link. */
    static double evidence(Link link, EnergyModel model) {
        return link.motion() + model.beta3() * link.appearance();
    }

    Group groupOf(BoxTracklet tracklet) {
        return groupOf[tracklet.index()];
    }

    Member memberOf(BoxTracklet tracklet) {
        return memberOf[tracklet.index()];
    }

    /** Nearest first. */
    List<BoxTracklet> neighboursOf(BoxTracklet tracklet) {
        return surroundings.neighboursOf(tracklet);
    }

    List<Group> groups() {
        return Arrays.stream(groupOf).distinct().toList();
    }

    double energy() {
        return groups().stream().mapToDouble(group -> group.energy).sum();
    }

    /** The members that some links make of some tracklets. */
    List<Member> membersAlong(List<BoxTracklet> tracklets, List<Link> links) {
        Map<BoxTracklet, Link> leaving = new HashMap<>();
        Map<BoxTracklet, Link> arriving = new HashMap<>();
        for (Link link : links) {
            leaving.put(link.from(), link);
            arriving.put(link.to(), link);
        }
        List<Member> members = new ArrayList<>();
        for (BoxTracklet first : tracklets) {
            if (!arriving.containsKey(first)) {
                List<BoxTracklet> parts = new ArrayList<>(List.of(first));
                List<Link> used = new ArrayList<>();
                for (Link link = leaving.get(first); link != null; link = leaving.get(link.to())) {
                    parts.add(link.to());
                    used.add(link);
                }
                double evidence =
                        used.stream().mapToDouble(link -> evidence(link, model)).sum();
                members.add(Member.of(Chain.of(window, parts), used, evidence));
            }
        }
        return members;
    }

    /** Puts new groups of the same tracklets in the place of old ones, if that lowers the energy. */
    boolean tryToReplace(Collection<Group> old, Collection<List<Member>> proposed) {
        List<Group> fresh = new ArrayList<>();
        double change = -old.stream().mapToDouble(group -> group.energy).sum();
        for (List<Member> members : proposed) {
            if (!members.isEmpty()) {
                if (!budget.tryToSpend(stepsFor(members))) {
                    return false;
                }
                Group group = assess(members);
                fresh.add(group);
                change += group.energy;
            }
        }
        if (change > -LEAST_IMPROVEMENT) {
            return false;
        }
        fresh.forEach(this::install);
        return true;
    }

    /**
     * Moves the paths of every group that has changed, by conjugate gradient. A lone person's path is already best, and a
     * group that is seen throughout is held in place by its detections.
     */
    void descend() {
        for (Group group : groups()) {
            long steps = stepsFor(group.members);
            if (group.members.size() > 1
                    && !group.descended
                    && group.members.stream().anyMatch(Member::hasGap)
                    && budget.tryToSpend(steps)) {
                GroupEnergy energy = new GroupEnergy(group.members, surroundings, model);
                double[] shifts = energy.shifts();
                ConjugateGradient.minimise(
                        energy, shifts, DESCENT_ITERATIONS, DESCENT_TOLERANCE, () -> budget.tryToSpend(steps));
                Group moved = assess(energy.membersWith(shifts));
                moved.descended = true;
                install(moved);
            }
        }
    }

    private Group assess(List<Member> members) {
        double evidence =
                model.alpha() * members.stream().mapToDouble(Member::evidence).sum();
        if (members.size() == 1) {
            Member alone = members.get(0);
            return new Group(List.of(alone.withShift(new double[alone.shift().length])), -evidence, -1);
        }
        GroupEnergy energy = new GroupEnergy(members, surroundings, model);
        double[] shifts = energy.shifts();
        double value = energy.evaluate(shifts, new double[shifts.length]);
        return new Group(members, value - evidence, energy.isStrained() ? energy.worstMember() : -1);
    }

    private void install(Group group) {
        for (Member member : group.members) {
            for (BoxTracklet part : member.chain().parts()) {
                groupOf[part.index()] = group;
                memberOf[part.index()] = member;
            }
        }
    }

    private static long stepsFor(List<Member> members) {
        long poses =
                members.stream().mapToLong(member -> member.shift().length / 2).sum();
        return members.size() == 1 ? poses : STEPS_PER_POSE * poses;
    }
}
