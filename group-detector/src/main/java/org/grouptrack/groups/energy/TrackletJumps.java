package org.grouptrack.groups.energy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.groups.energy.Configuration.Group;
import org.grouptrack.groups.refining.window.BoxTracklet;
import org.grouptrack.groups.refining.window.Growth;
import org.grouptrack.groups.refining.window.Link;
import org.grouptrack.groups.refining.window.Window;
import org.grouptrack.groups.refining.window.WorkBudget;

/** The jumps that change which tracklets are one person: bridge, cut and grow. Each returns whether any was taken. */
final class TrackletJumps {
    /** No group outweighs more log odds than this, so worse jumps are not evaluated. */
    static final double GREATEST_SACRIFICE = 5;

    /** The evidence of a second of weak detections on a person's path. */
    private static final double GROWTH_PER_SECOND = 5;

    /** Which group a relinked person joins. */
    enum Company {
        /** The largest that any of its tracklets was in. */
        KEPT,
        /** That of its nearest neighbour, whom the wrong link may have kept it from. */
        NEAREST,
        /** All the groups that the links touch become one. */
        UNITED
    }

    private final Window window;
    private final Configuration state;
    private final EnergyModel model;
    private final Map<List<BoxTracklet>, Link> linkBetween = new HashMap<>();

    TrackletJumps(Window window, Configuration state, EnergyModel model) {
        this.window = window;
        this.state = state;
        this.model = model;
        window.links().forEach(link -> linkBetween.put(List.of(link.from(), link.to()), link));
    }

    /** Makes links. Where one displaces two others, the ends left over are joined too, which undoes a switch. */
    boolean bridge() {
        boolean taken = false;
        for (Link link : window.links()) {
            Optional<Link> leaving = state.memberOf(link.from()).links().stream()
                    .filter(other -> other.from().equals(link.from()))
                    .findFirst();
            Optional<Link> arriving = state.memberOf(link.to()).links().stream()
                    .filter(other -> other.to().equals(link.to()))
                    .findFirst();
            if (leaving.equals(Optional.of(link))) {
                continue;
            }
            List<Link> added = new ArrayList<>(List.of(link));
            List<Link> removed = new ArrayList<>();
            leaving.ifPresent(removed::add);
            arriving.ifPresent(removed::add);
            if (leaving.isPresent() && arriving.isPresent()) {
                Link rest = linkBetween.get(
                        List.of(arriving.get().from(), leaving.get().to()));
                if (rest != null && Configuration.evidence(rest, model) > 0) {
                    added.add(rest);
                }
            }
            if (evidence(added) - evidence(removed) > -GREATEST_SACRIFICE) {
                taken |= relink(added, removed, Company.KEPT) || relink(added, removed, Company.NEAREST);
            }
        }
        return taken;
    }

    /** Removes links. The places where a track may be cut are the ends of the window's tracklets. */
    boolean cut() {
        boolean taken = false;
        for (Link link : window.links()) {
            if (evidence(List.of(link)) < GREATEST_SACRIFICE
                    && state.memberOf(link.from()).links().contains(link)) {
                taken |= relink(List.of(), List.of(link), Company.KEPT);
            }
        }
        return taken;
    }

    /** Extends people through the detections that association left over. */
    boolean grow(WorkBudget budget) {
        Growth growth = new Growth(window, budget);
        boolean taken = false;
        for (BoxTracklet tracklet : window.tracklets()) {
            Member member = state.memberOf(tracklet);
            Optional<Growth.Offer> offer =
                    member.chain().parts().get(0).equals(tracklet) ? growth.offer(member.chain()) : Optional.empty();
            if (offer.isPresent()) {
                Group group = state.groupOf(tracklet);
                List<Member> members = new ArrayList<>(group.members);
                double evidence =
                        member.evidence() + GROWTH_PER_SECOND * offer.get().seconds();
                members.set(members.indexOf(member), Member.of(offer.get().grown(), member.links(), evidence));
                if (state.tryToReplace(List.of(group), List.of(members))) {
                    growth.accept(offer.get());
                    taken = true;
                }
            }
        }
        return taken;
    }

    /** Tries other links among the people whom they touch. */
    boolean relink(List<Link> added, List<Link> removed, Company company) {
        List<Link> changed = new ArrayList<>(added);
        changed.addAll(removed);
        List<Member> touched = changed.stream()
                .flatMap(link -> List.of(link.from(), link.to()).stream())
                .map(state::memberOf)
                .distinct()
                .toList();
        List<BoxTracklet> tracklets = new ArrayList<>();
        List<Link> links = new ArrayList<>(added);
        Map<Group, List<Member>> proposed = new LinkedHashMap<>();
        for (Member member : touched) {
            tracklets.addAll(member.chain().parts());
            member.links().stream().filter(link -> !removed.contains(link)).forEach(links::add);
            proposed.computeIfAbsent(
                            state.groupOf(member.chain().parts().get(0)), group -> new ArrayList<>(group.members))
                    .remove(member);
        }
        List<List<Member>> groups = new ArrayList<>();
        for (Member member : state.membersAlong(tracklets, links)) {
            Optional<Group> home = company == Company.NEAREST ? nearestGroup(member, touched) : largestGroup(member);
            if (home.isPresent()) {
                proposed.computeIfAbsent(home.get(), group -> new ArrayList<>(group.members))
                        .add(member);
            } else {
                groups.add(List.of(member));
            }
        }
        groups.addAll(proposed.values());
        return state.tryToReplace(
                proposed.keySet(),
                company == Company.UNITED
                        ? List.of(groups.stream().flatMap(List::stream).toList())
                        : groups);
    }

    private Optional<Group> largestGroup(Member member) {
        return member.chain().parts().stream()
                .map(state::groupOf)
                .filter(group -> group.members.size() > 1)
                .max(Comparator.comparingInt(group -> group.members.size()));
    }

    private Optional<Group> nearestGroup(Member member, List<Member> touched) {
        return member.chain().parts().stream()
                .flatMap(part -> state.neighboursOf(part).stream())
                .filter(neighbour -> !touched.contains(state.memberOf(neighbour)))
                .findFirst()
                .map(state::groupOf);
    }

    private double evidence(List<Link> links) {
        return links.stream()
                .mapToDouble(link -> Configuration.evidence(link, model))
                .sum();
    }
}
