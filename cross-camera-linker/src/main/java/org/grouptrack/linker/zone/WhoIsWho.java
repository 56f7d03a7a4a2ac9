package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.EvidenceGraph;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.clustering.PersonFeature;
import org.grouptrack.linker.internal.layout.SiteLearner;
import org.grouptrack.linker.internal.strangers.Contrast;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Clusters the undecided nodes and the final people into people. Edges are sparse: they join nodes that follow each
 * other, that two cameras saw in one place, or that look most alike. Nodes that such edges could join are then solved
 * together, with embeddings and cannot-links between all of their pairs.
 *
 * <p>What is final stays as it was published. When two final people turn out to be one, as happens while a site's
 * strangers are still unknown, the better known one takes over the other's embeddings and all later nodes.
 */
final class WhoIsWho {
    private static final Comparator<Person> BEST_KNOWN_FIRST =
            Comparator.comparing(Person::pooled, Comparator.reverseOrder()).thenComparing(person -> person.id);

    private final LevelTwo rules;
    private final People people;
    private final Strangers strangers;
    private final Junctions junctions;
    private final Lessons lessons;
    private final Successions successions;
    private final LookAlikes lookAlikes;

    /** For a person's id, the other final people that this window found to be the same. */
    private final Map<String, List<Person>> doubles = new HashMap<>();

    WhoIsWho(LevelTwo rules, People people, Strangers strangers, SiteLearner site, Lessons lessons) {
        this.rules = rules;
        this.people = people;
        this.strangers = strangers;
        this.lessons = lessons;
        junctions = new Junctions(rules);
        successions = new Successions(rules, people, strangers, junctions, site);
        lookAlikes = new LookAlikes(rules, people, strangers, site);
    }

    /** Decides every undecided node afresh, and returns those that became another person or follow another track. */
    List<Node> solve(double now) {
        List<Node> undecided = people.undecided();
        doubles.clear();
        List<Node> entries = new ArrayList<>(undecided.size());
        for (Node node : undecided) {
            node.links.clear();
            node.look = strangers.look(node.camera(), node.embedding);
            for (VisitState source : node.sources()) {
                people.touch(source.node());
            }
            if (!junctions.explainsEntry(node)) {
                entries.add(node);
            }
        }
        successions.link(entries, now);
        lookAlikes.search(entries, undecided, now);
        undecided.forEach(this::linkByPlace);
        String[] personIds = new String[undecided.size()];
        Problems problems = new Problems(undecided, rules.people());
        for (Node node : undecided) {
            personIds[node.index] = node.ownPersonId;
            candidates(node).forEach(link -> problems.offer(node, link));
        }
        problems.list().forEach(problem -> solve(problem, personIds));
        boolean[] moved = new boolean[undecided.size()];
        for (Node node : undecided) {
            moved[node.index] = people.assign(node, personIds[node.index]);
        }
        List<Node> changed = new ArrayList<>();
        for (Node node : undecided) {
            Node before = node.person.nodeBefore(node);
            String previousTrack = before == null ? "" : before.track;
            if (moved[node.index] || !previousTrack.equals(node.previousTrack)) {
                node.previousTrack = previousTrack;
                people.changed(node);
                changed.add(node);
            }
        }
        return changed;
    }

    /** Makes final the nodes that began before a time, and tells whether others remain. */
    boolean finaliseBefore(double time, double now) {
        for (Node node : people.undecided()) {
            if (node.start >= time) {
                return true;
            }
            Node before = node.person.nodeBefore(node);
            lessons.finalise(node, before, now);
            if (before != null && before.stay.end() <= node.start + Reach.OVERLAP_SECONDS) {
                people.takeExit(before);
            }
            for (VisitState source : node.sources()) {
                people.touch(source.node());
                if (junctions.explainsExit(source.node())) {
                    people.takeExit(source.node());
                }
            }
            doubles.getOrDefault(node.person.id, List.of()).forEach(other -> people.absorb(node.person, other));
            people.finalise(node);
        }
        return false;
    }

    /** Adds, cue by cue, a share of what this window found for a node being who it is. */
    void explain(Node node, double share, Map<String, Double> shares) {
        for (Node.Link link : node.links) {
            Node earlier = link.node();
            if (link.currentPerson() != node.person) {
                continue;
            }
            double[] weights = rules.people().weights(link.evidence());
            for (PersonFeature feature : PersonFeature.values()) {
                double weight = share * weights[feature.ordinal()];
                double value = link.evidence().features()[feature.ordinal()];
                if (weight == 0 || value == 0) {
                    continue;
                }
                if (earlier != null
                        && (feature == PersonFeature.PROPOSED_SCORE || feature == PersonFeature.RIVAL_SCORE)) {
                    successions
                            .shares(earlier, node, value)
                            .forEach(own -> shares.merge(own.cue(), weight * own.share(), Double::sum));
                } else {
                    shares.merge(feature.cue(), weight * value, Double::sum);
                }
            }
        }
    }

    private void linkByPlace(Node node) {
        for (Contact contact : node.contacts) {
            Node other = contact.earlier;
            if (other.forgotten) {
                continue;
            }
            double[] features = new double[PersonFeature.ALL.size()];
            double say = contact.describe(features);
            Contrast contrast = strangers.contrast(other.stay, Vectors.NONE, node.stay, Vectors.NONE);
            features[PersonFeature.PLACE_COLOUR.ordinal()] =
                    say * Contact.ifNear(contrast.colourLikeness(other.stay, node.stay), contact.metres());
            if (!node.isMember() || !other.isMember()) {
                features[PersonFeature.SIZE_DIFFERS.ordinal()] = node.stay.size() == other.stay.size() ? 0 : say;
            }
            node.links.add(new Node.Link(other, other.person, new Evidence(other.camera(), node.camera(), features)));
        }
    }

    /** A node's links so far, and those to its look-alikes. */
    private List<Node.Link> candidates(Node node) {
        if (node.lookAlikeIds.isEmpty()) {
            return node.links;
        }
        List<Node.Link> links = new ArrayList<>(node.links);
        for (String id : node.lookAlikeIds) {
            Node other = people.node(id);
            Person person = other != null ? other.person : people.person(id);
            Node.Link link = null;
            if (other != null && !other.isFinal) {
                link = byEmbeddings(node, other);
            } else if (person != null && person.isFinal()) {
                link = byEmbeddings(node, person);
            }
            if (link != null) {
                links.add(link);
            }
        }
        return links;
    }

    private void solve(Problems.Problem problem, String[] personIds) {
        List<Node> nodes = problem.nodes();
        List<Person> finals = problem.finals();
        finals.sort(BEST_KNOWN_FIRST);
        Partition clusters = rules.people().cluster(graph(nodes, finals));
        String[] names = new String[clusters.clusterCount()];
        for (int i = 0; i < finals.size(); i++) {
            int cluster = clusters.clusterOf(nodes.size() + i);
            if (names[cluster] == null) {
                names[cluster] = finals.get(i).id;
            } else {
                doubles.computeIfAbsent(names[cluster], id -> new ArrayList<>()).add(finals.get(i));
            }
        }
        for (int i = 0; i < nodes.size(); i++) {
            if (names[clusters.clusterOf(i)] == null) {
                names[clusters.clusterOf(i)] = nodes.get(i).ownPersonId;
            }
            personIds[nodes.get(i).index] = names[clusters.clusterOf(i)];
        }
    }

    private EvidenceGraph graph(List<Node> nodes, List<Person> finals) {
        int first = nodes.size();
        EvidenceGraph graph = new EvidenceGraph(
                first + finals.size(),
                i -> i < first ? nodes.get(i).subject(nodes.get(i).start) : finals.get(i - first).founder,
                false);
        for (int i = 0; i < first; i++) {
            Node node = nodes.get(i);
            for (int j = 0; j < graph.nodeCount(); j++) {
                if (j < i ? cannotLink(nodes.get(j), node) : j >= first && cannotLink(finals.get(j - first), node)) {
                    graph.cannotLink(i, j);
                } else if (node.look.length > 0 && (j < i || j >= first)) {
                    Node.Link link =
                            j < i ? byEmbeddings(node, nodes.get(j)) : byEmbeddings(node, finals.get(j - first));
                    if (link != null) {
                        node.links.add(link);
                    }
                }
            }
            for (Node.Link link : node.links) {
                Node other = link.node();
                boolean undecided = other != null && !other.isFinal;
                int j = undecided
                        ? Collections.binarySearch(nodes, other, Node.BY_START)
                        : finals.indexOf(link.person());
                if (j >= 0) {
                    graph.edge(i, undecided ? j : first + j, link.evidence());
                }
            }
        }
        for (int i = 1; i < finals.size(); i++) {
            for (int j = 0; j < i; j++) {
                Evidence evidence = lookAlikes.compare(finals.get(i), finals.get(j));
                if (evidence == null || cannotLink(finals.get(i), finals.get(j))) {
                    graph.cannotLink(first + i, first + j);
                } else {
                    graph.edge(first + i, first + j, evidence);
                }
            }
        }
        return graph;
    }

    private Node.@Nullable Link byEmbeddings(Node node, Node earlier) {
        Evidence evidence = lookAlikes.compare(node, earlier);
        return evidence == null ? null : new Node.Link(earlier, earlier.person, evidence);
    }

    private Node.@Nullable Link byEmbeddings(Node node, Person person) {
        Evidence evidence = lookAlikes.compare(node, person);
        return evidence == null ? null : new Node.Link(null, person, evidence);
    }

    private boolean cannotLink(Person one, Person other) {
        for (Node node : one.nodes) {
            if (node.isFinal && cannotLink(other, node)) {
                return true;
            }
        }
        return false;
    }

    private boolean cannotLink(Person person, Node node) {
        for (Node own : person.nodes) {
            if (own.isFinal && (Node.BY_START.compare(own, node) < 0 ? cannotLink(own, node) : cannotLink(node, own))) {
                return true;
            }
        }
        return person.lastStay != null && isTooFar(person.lastStay, node.stay);
    }

    /** Whether two nodes were seen at once in one camera, or in places too far apart. */
    private boolean cannotLink(Node earlier, Node later) {
        double overlap = Math.min(earlier.stay.end(), later.stay.end()) - later.start;
        if (earlier.camera().equals(later.camera())) {
            return earlier.stay.end() > later.start;
        }
        if (overlap > Reach.OVERLAP_SECONDS) {
            return rules.ground() == GroundMode.SHARED && later.contactWith(earlier) == null;
        }
        return isTooFar(earlier.stay, later.stay);
    }

    private boolean isTooFar(Stay earlier, Stay later) {
        return rules.ground() == GroundMode.SHARED
                && earlier.end() <= later.start() + Reach.OVERLAP_SECONDS
                && !Reach.walkable(earlier, later);
    }
}
