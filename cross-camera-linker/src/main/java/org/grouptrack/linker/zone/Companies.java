package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.grouptrack.core.clustering.CorrelationClustering;
import org.grouptrack.core.clustering.SignedGraph;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.handover.Passage;

/**
 * Works out who keeps whose company, for one window. People who were ever bonded form a circle; time is cut wherever
 * one of the circle's bonds changes, and in each stretch correlation clustering over the bonds gives the companies.
 * Only circles that touch an undecided visit are looked at.
 */
final class Companies {
    /** In a larger circle, only people who shared a visit are compared. */
    private static final int MAX_FULLY_COMPARED = 48;

    private static final Comparator<Person> PERSON_ORDER = Comparator.comparing(one -> one.first, Passage.BY_START);

    private final ZoneMemory memory;
    private final double since;
    private final GroundMode ground;
    private final double flickerSeconds;
    private final Notes<Person> people = new Notes<>();
    private final Notes<Company> companies = new Notes<>();
    private Map<Pair, Bond> bonds = new HashMap<>();

    private record Pair(Person first, Person second) {}

    private record Tie(int first, int second, Bond bond) {}

    Companies(ZoneMemory memory, double now, GroundMode ground, double flickerSeconds) {
        this.memory = memory;
        this.since = now - ZoneMemory.VISIT_SECONDS;
        this.ground = ground;
        this.flickerSeconds = flickerSeconds;
    }

    Company of(Presence presence) {
        Company known = companies.on(presence);
        if (known != null) {
            return known;
        }
        Person person = personOf(presence);
        if (person.isAlwaysAlone()) {
            claimIdentities(List.of(whole(List.of(person))));
        } else {
            claimIdentities(divide(circleOf(person)));
            bonds = new HashMap<>();
        }
        return Objects.requireNonNull(companies.on(presence));
    }

    private Person personOf(Presence presence) {
        TrackState first = memory.trackOf(presence);
        while (first.previous != null) {
            first = first.previous;
        }
        Person person = people.on(first);
        if (person == null) {
            person = new Person(first);
            people.put(first, person);
        }
        return person;
    }

    private Set<Person> acquaintancesOf(Person person) {
        Set<Person> others = new HashSet<>();
        for (Presence own : person.presences) {
            for (Presence other : own.visit.presences) {
                if (other != own) {
                    others.add(personOf(other));
                }
            }
        }
        others.remove(person);
        return others;
    }

    private Bond bond(Person one, Person other) {
        return bonds.computeIfAbsent(
                PERSON_ORDER.compare(one, other) < 0 ? new Pair(one, other) : new Pair(other, one),
                pair -> new Bond(pair.first().presences, pair.second().presences, since, ground, flickerSeconds));
    }

    private List<Person> circleOf(Person person) {
        List<Person> circle = new ArrayList<>(List.of(person));
        Set<Person> seen = new HashSet<>(circle);
        for (int i = 0; i < circle.size(); i++) {
            for (Person other : acquaintancesOf(circle.get(i))) {
                if (!seen.contains(other) && bond(circle.get(i), other).isEverTogether()) {
                    seen.add(other);
                    circle.add(other);
                }
            }
        }
        circle.sort(PERSON_ORDER);
        return circle;
    }

    /** The circle's companies in order of time, each with its presences. */
    private List<Company> divide(List<Person> circle) {
        List<Tie> ties = new ArrayList<>();
        NavigableSet<Double> changes = new TreeSet<>();
        changes.add(Double.NEGATIVE_INFINITY);
        for (int i = 1; i < circle.size(); i++) {
            Set<Person> known = circle.size() <= MAX_FULLY_COMPARED ? null : acquaintancesOf(circle.get(i));
            for (int j = 0; j < i; j++) {
                if (known == null || known.contains(circle.get(j))) {
                    Tie tie = new Tie(j, i, bond(circle.get(j), circle.get(i)));
                    tie.bond().addChangesTo(changes);
                    ties.add(tie);
                }
            }
        }
        if (changes.size() == 1 && allTogether(ties, Double.NEGATIVE_INFINITY)) {
            return List.of(whole(circle));
        }
        return cut(circle, ties, changes);
    }

    /** The company of a circle that never parts. */
    private Company whole(List<Person> circle) {
        Company company = new Company(circle);
        for (Person person : circle) {
            for (Presence presence : person.presences) {
                enter(presence, company);
            }
        }
        return company;
    }

    private List<Company> cut(List<Person> circle, List<Tie> ties, Set<Double> changes) {
        List<Company> all = new ArrayList<>();
        NavigableMap<Double, Company[]> stretches = new TreeMap<>();
        Company[] before = null;
        for (double from : changes) {
            Company[] now = new Company[circle.size()];
            for (int[] cluster : clusters(circle.size(), ties, from)) {
                List<Person> together =
                        Arrays.stream(cluster).mapToObj(circle::get).toList();
                Company company = before == null ? null : before[cluster[0]];
                if (company == null || !company.people.equals(together)) {
                    company = new Company(together);
                    all.add(company);
                }
                for (int person : cluster) {
                    if (before != null && before[person] != company) {
                        before[person].ended = true;
                    }
                    now[person] = company;
                }
            }
            stretches.put(from, now);
            before = now;
        }
        for (int person = 0; person < circle.size(); person++) {
            for (Presence presence : circle.get(person).presences) {
                Company company = Objects.requireNonNull(stretches.floorEntry(tellingMoment(presence)))
                        .getValue()[person];
                enter(presence, company);
            }
        }
        return all;
    }

    private void enter(Presence presence, Company company) {
        company.presences.add(presence);
        companies.put(presence, company);
    }

    private static boolean allTogether(List<Tie> ties, double time) {
        for (Tie tie : ties) {
            if (!(tie.bond().strengthAt(time) > 0)) {
                return false;
            }
        }
        return true;
    }

    private static int[][] clusters(int people, List<Tie> ties, double time) {
        if (allTogether(ties, time)) {
            return new int[][] {IntStream.range(0, people).toArray()};
        }
        if (people == 2) {
            return new int[][] {{0}, {1}};
        }
        SignedGraph.Builder graph = SignedGraph.builder(people);
        ties.forEach(tie -> graph.edge(tie.first(), tie.second(), tie.bond().strengthAt(time)));
        return CorrelationClustering.standard().solve(graph.build()).clusters();
    }

    /** The middle of the time when all of the visit's members were in view or, without one, of the presence. */
    private static double tellingMoment(Presence presence) {
        double start = presence.start();
        double end = presence.end();
        for (Presence other : presence.visit.presences) {
            start = Math.max(start, other.start());
            end = Math.min(end, other.end());
        }
        return start < end ? (start + end) / 2 : (presence.start() + presence.end()) / 2;
    }

    /**
     * Final decisions are constraints: a company keeps the identity in which its people have spent most time. Where
     * two companies that go on lay claim to one identity, the stronger claim has it.
     */
    private static void claimIdentities(List<Company> found) {
        record Claim(Company company, String identityId, double seconds) {}
        List<Claim> claims = new ArrayList<>();
        for (Company company : found) {
            Map<String, Double> seconds = new TreeMap<>();
            boolean undecided = false;
            for (Presence presence : company.presences) {
                if (presence.visit.isFinal()) {
                    seconds.merge(presence.visit.partOf(presence.name).identityId(), presence.seconds(), Double::sum);
                } else {
                    undecided = true;
                }
            }
            if (undecided || !company.ended) {
                seconds.forEach((id, sum) -> claims.add(new Claim(company, id, sum)));
            }
        }
        claims.sort(Comparator.comparingDouble(claim -> -claim.seconds()));
        Set<String> claimed = new HashSet<>();
        for (Claim claim : claims) {
            if (claim.company().identityId == null && claimed.add(claim.identityId())) {
                claim.company().identityId = claim.identityId();
            }
        }
    }
}
