package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.EvidenceGraph;
import org.grouptrack.linker.internal.clustering.LevelTwo;

/** Clusters the people around one visit into companies, by their time together and apart before and after it. A
 * group without members is a company as it stands. */
final class WhoIsWithWhom {
    /** In a larger circle, each person is compared with only this many of those before, and a crowd stays linear. */
    private static final int MAX_COMPARED = 32;

    private final LevelTwo rules;
    private final Junctions junctions;

    /**
     * One company, as a visit shows it.
     *
     * @param present its memberships in the visit
     * @param people those too who are not in the visit
     * @param size the most of them that were in one visit at once; 0 when that is not known
     */
    record Found(List<Membership> present, List<Person> people, int size) {}

    WhoIsWithWhom(LevelTwo rules, Junctions junctions) {
        this.rules = rules;
        this.junctions = junctions;
    }

    /** The companies of a visit's people. The one with most time in the visit comes first. */
    List<Found> solve(VisitState visit, boolean forGood) {
        List<Person> circle = visit.hasMembers() ? circleOf(visit) : List.of(visit.node().person);
        if (circle.size() == 1) {
            return List.of(new Found(visit.memberships, circle, sizeOf(visit, circle)));
        }
        Partition companies = rules.companies().cluster(graph(visit, circle, forGood));
        List<Found> found = new ArrayList<>(1);
        for (int[] cluster : companies.clusters()) {
            List<Person> people = Arrays.stream(cluster).mapToObj(circle::get).toList();
            List<Membership> present = among(visit, new HashSet<>(people));
            if (!present.isEmpty()) {
                found.add(new Found(present, people, sizeOf(visit, people)));
            }
        }
        found.sort(Comparator.comparingDouble(company -> -company.present().stream()
                .mapToDouble(own -> own.end() - own.start())
                .sum()));
        return found;
    }

    /** The visit's people, then those who shared another visit with one of them. */
    private static List<Person> circleOf(VisitState visit) {
        Set<Person> circle = new LinkedHashSet<>(4);
        visit.memberships.forEach(own -> circle.add(own.node.person));
        Set<VisitState> shared = new LinkedHashSet<>();
        for (Person person : circle) {
            for (Node node : person.nodes) {
                for (Membership membership : node.memberships) {
                    if (membership.visit.memberships.size() > 1) {
                        shared.add(membership.visit);
                    }
                }
            }
        }
        shared.forEach(other -> other.memberships.forEach(own -> circle.add(own.node.person)));
        return List.copyOf(circle);
    }

    private EvidenceGraph graph(VisitState visit, List<Person> circle, boolean forGood) {
        double moment = momentOf(visit);
        EvidenceGraph graph = new EvidenceGraph(
                circle.size(), i -> circle.get(i).nodeNearest(moment).subject(moment), forGood);
        Togetherness.Stretch[][] stretches = new Togetherness.Stretch[circle.size()][];
        Arrays.setAll(stretches, i -> Togetherness.Stretch.of(circle.get(i)));
        for (int i = 1; i < circle.size(); i++) {
            for (int j = Math.max(0, i - MAX_COMPARED); j < i; j++) {
                double[] features = Togetherness.around(moment, stretches[j], stretches[i], rules.ground());
                graph.edge(j, i, new Evidence(visit.camera, visit.camera, features));
            }
        }
        return graph;
    }

    /** The middle of the time when all of a visit's members were in view or, without one, of the visit. */
    private static double momentOf(VisitState visit) {
        double start = visit.start();
        double end = visit.end();
        for (Membership membership : visit.memberships) {
            start = Math.max(start, membership.start());
            end = Math.min(end, membership.end());
        }
        return start < end ? (start + end) / 2 : (visit.start() + visit.end()) / 2;
    }

    private int sizeOf(VisitState visit, List<Person> people) {
        if (!visit.hasMembers()) {
            return junctions.isFlicker(visit) ? 0 : visit.sizeOf(visit.parts.get(0));
        }
        int size = 1;
        Set<Person> company = people.size() == 1 ? Set.of() : new HashSet<>(people);
        Set<VisitState> counted = new HashSet<>();
        for (Person person : company) {
            for (Node node : person.nodes) {
                for (Membership own : node.memberships) {
                    if (own.visit.memberships.size() > size && counted.add(own.visit)) {
                        size = Math.max(size, VisitState.mostAtOnce(among(own.visit, company)));
                    }
                }
            }
        }
        return size;
    }

    private static List<Membership> among(VisitState visit, Set<Person> people) {
        List<Membership> present = new ArrayList<>(visit.memberships);
        present.removeIf(own -> !people.contains(own.node.person));
        return present;
    }
}
