package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives a company its identity, by comparing it with the companies that its people were in before. The same people
 * carry their identity on. Others start a new one that names its parents, unless they had one together before.
 */
final class Lineage {
    /** The search for an old identity stops after this many relatives. */
    private static final int MAX_SEARCHED = 64;

    /** A run of flickers adds no more than this many ids to a company. */
    private static final int MAX_FLICKERS = 16;

    private final Identities identities;
    private final Junctions junctions;

    /**
     * @param identity null when the company founds a new one
     * @param parents the identities that a split or merge has ended; empty when one simply goes on
     * @param accountedFor whether all of its people came from the parents. If not, a handover is missing or wrong.
     */
    record Descent(
            @Nullable IdentityState identity, Company company, List<IdentityState> parents, boolean accountedFor) {}

    Lineage(Identities identities, Junctions junctions) {
        this.identities = identities;
        this.junctions = junctions;
    }

    /** The descent of a company in a visit whose earlier visits have been decided, as have the other parts given. */
    Descent of(VisitState visit, WhoIsWithWhom.Found found, List<VisitPart> otherParts) {
        Company company =
                new Company(found.people().stream().map(person -> person.id).toList(), found.size());
        Map<IdentityState, Integer> votes = new LinkedHashMap<>(2);
        for (Person person : found.people()) {
            Membership before = person.membershipBefore(visit);
            if (before != null) {
                vote(before.part().identityId(), person, before.visit, visit, votes);
            } else if (person.lastKnown != null) {
                vote(person.lastKnown.identityId(), person, null, visit, votes);
            }
        }
        boolean otherMembers = votes.isEmpty() && junctions.hasOtherMembers(visit);
        for (VisitState source : votes.isEmpty() ? visit.sources : List.<VisitState>of()) {
            vote(source.identityId(), source.node().person, source, visit, votes);
        }
        List<IdentityState> earlier = new ArrayList<>(votes.keySet());
        earlier.sort(Comparator.comparing(votes::get, Comparator.reverseOrder()));
        boolean anyKnown = earlier.stream()
                .anyMatch(identity -> identity.companyBefore(visit).size() > 0);
        for (IdentityState identity : earlier) {
            if (otherParts.stream().anyMatch(part -> part.identityId().equals(identity.id))) {
                return new Descent(null, company, List.of(), false);
            }
            Company before = identity.companyBefore(visit);
            if (!otherMembers && isSame(before, company, visit, anyKnown)) {
                return new Descent(
                        identity, company.size() > 0 ? company : withFlicker(before, company), List.of(), false);
            }
            if (!otherMembers && !visit.hasMembers() && isSeenElsewhere(identity, visit)) {
                int size = Math.max(before.size(), company.size());
                return new Descent(identity, new Company(company.personIds(), size), List.of(), false);
            }
        }
        if (earlier.isEmpty()) {
            return new Descent(null, company, earlier, false);
        }
        earlier.sort(Comparator.comparing(identity -> identity.id));
        boolean accountedFor =
                votes.values().stream().mapToInt(Integer::intValue).sum() >= company.size();
        return new Descent(
                visit.hasMembers() ? withTheSamePeople(company, earlier) : ofTheSameSize(visit, company, earlier),
                company,
                earlier,
                accountedFor);
    }

    /** Somebody whose identity has gone on without them was most likely handed over wrongly, and has no say. */
    private void vote(
            String identityId,
            Person person,
            @Nullable VisitState from,
            VisitState visit,
            Map<IdentityState, Integer> votes) {
        IdentityState identity = identities.get(identityId);
        List<String> people =
                identity == null ? List.of() : identity.companyBefore(visit).personIds();
        if (identity != null && (people.isEmpty() || people.contains(person.id))) {
            votes.merge(identity, from == null || from.hasMembers() ? 1 : from.sizeOf(from.parts.get(0)), Integer::sum);
        }
    }

    /**
     * A company has changed when it lost somebody and is smaller, or gained somebody and is larger.
     *
     * @param anyKnown whether the size of any company that these people come from is known
     */
    private static boolean isSame(Company before, Company now, VisitState visit, boolean anyKnown) {
        if (now.size() == 0 || now.size() == before.size()) {
            return true;
        }
        if (before.size() == 0) {
            return !anyKnown
                    && (visit.sources.isEmpty() || visit.sources.get(0).grown.size() == 1);
        }
        return visit.hasMembers()
                && (now.size() < before.size()
                        ? new HashSet<>(now.personIds()).containsAll(before.personIds())
                        : new HashSet<>(before.personIds()).containsAll(now.personIds()));
    }

    /** Whether another camera has the identity in view as a visit begins. Either may see only a part of the group. */
    private static boolean isSeenElsewhere(IdentityState identity, VisitState visit) {
        for (VisitState other : identity.visits) {
            if (other.hasBegun()
                    && other.isBefore(visit)
                    && !other.camera.equals(visit.camera)
                    && other.end() > visit.start() + Reach.OVERLAP_SECONDS) {
                return true;
            }
        }
        return false;
    }

    /** A flicker leaves a company as it was, but what grows out of it belongs there too. */
    private static Company withFlicker(Company before, Company flicker) {
        List<String> ids = Stream.concat(before.personIds().stream(), flicker.personIds().stream())
                .distinct()
                .toList();
        return new Company(ids.subList(Math.max(0, ids.size() - MAX_FLICKERS), ids.size()), before.size());
    }

    /** The relative of some parents that most of these people were before, if there is one. */
    private @Nullable IdentityState withTheSamePeople(Company company, List<IdentityState> parents) {
        Set<String> people = new HashSet<>(company.personIds());
        List<IdentityState> found = new ArrayList<>(parents);
        for (int i = 0; i < found.size() && i < MAX_SEARCHED; i++) {
            Company old = found.get(i).company;
            long shared = old.personIds().stream().filter(people::contains).count();
            if (i >= parents.size() && old.size() == company.size() && 2 * shared > company.size()) {
                return found.get(i);
            }
            found.get(i).relatives().stream()
                    .map(identities::get)
                    .filter(relative -> relative != null && !found.contains(relative))
                    .forEach(found::add);
        }
        return null;
    }

    /** The old identity that a group without members gets back. It is not in view, and is a relative of each parent that has any: one without may be a part whose handover was
     * missed. Between several, colours decide. */
    private @Nullable IdentityState ofTheSameSize(VisitState visit, Company company, List<IdentityState> parents) {
        List<IdentityState> fitting = parents.stream()
                .flatMap(parent -> parent.relatives().stream())
                .distinct()
                .filter(id -> parents.stream()
                        .allMatch(parent -> parent.relatives().contains(id)
                                || parent.relatives().isEmpty()))
                .map(identities::get)
                .filter(relative -> relative != null && relative.company.size() == company.size())
                .filter(relative -> relative.visits.stream()
                        .noneMatch(other -> other.hasBegun() && other.isBefore(visit) && other.end() > visit.start()))
                .toList();
        float[] colours = visit.node().stay.hsvRoots();
        if (fitting.size() < 2) {
            return fitting.isEmpty() ? null : fitting.get(0);
        }
        return colours.length == 0 || fitting.stream().anyMatch(relative -> relative.colours.length == 0)
                ? null
                : Collections.max(
                        fitting, Comparator.comparingDouble(relative -> Vectors.dot(relative.colours, colours)));
    }
}
