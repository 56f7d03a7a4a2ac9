package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.handover.ExitIndex;
import org.grouptrack.linker.handover.Matching;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.clustering.PersonFeature;
import org.grouptrack.linker.internal.layout.LearnedRoutes;
import org.grouptrack.linker.internal.strangers.Contrast;
import org.grouptrack.linker.internal.strangers.Strangers;
import org.grouptrack.linker.members.Candidate;
import org.grouptrack.linker.members.SocialHandover;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.Scorer;

/**
 * Proposes which exit leads to which entry. Heading, pace and transit time speak only for consecutive nodes, so this is
 * an assignment, solved exactly. Its proposals, their margins and their rivals are evidence for the clustering.
 */
final class Successions {
    /** An exit that scores below this, more than the training margin under zero, will not recover. */
    private static final double HOPELESS = -2;

    private static final int SHORTLIST = 6;

    /** An entry that was shorter than this at its first search showed no heading, and is searched for again. */
    private static final double RIPE_SECONDS = 2;

    private static final double MAX_MARGIN = 2;

    private final LevelTwo rules;
    private final People people;
    private final Strangers strangers;
    private final Junctions junctions;
    private final LearnedRoutes routes;

    private record Choice(Node exit, Node entry, Edge edge) {}

    Successions(LevelTwo rules, People people, Strangers strangers, Junctions junctions, LearnedRoutes routes) {
        this.rules = rules;
        this.people = people;
        this.strangers = strangers;
        this.junctions = junctions;
        this.routes = routes;
    }

    /** Adds to the links of some undecided nodes, given in order of start. */
    void link(List<Node> entries, double now) {
        search(entries, now);
        List<Node> nodes = new ArrayList<>(entries);
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).index = i;
        }
        List<Choice> choices = new ArrayList<>();
        for (Node entry : entries) {
            // Companions can lift a pair that is below zero by itself.
            double floor = entry.isMember() ? HOPELESS : 0;
            for (Node.Exit exit : entry.exits) {
                if (exit.score() > floor && isOpen(exit.node())) {
                    choices.add(new Choice(
                            exit.node(), entry, new Edge(indexOf(exit.node(), nodes), entry.index, exit.score())));
                }
            }
        }
        propose(choices, companions(choices), nodes.size());
    }

    /** The score of one node following another, cue by cue, given its total with what companions added. */
    List<Handover.Share> shares(Node exit, Node entry, double total) {
        List<Handover.Share> shares =
                new ArrayList<>(scorer(exit, entry).shares(exit.stay, entry.stay, contrast(exit, entry)));
        for (Node.Exit own : entry.exits) {
            if (own.node() == exit && own.score() != total) {
                shares.add(new Handover.Share(Handovers.COMPANIONS, total - own.score()));
            }
        }
        return shares;
    }

    private void propose(List<Choice> choices, double[] support, int nodeCount) {
        List<Edge> edges = new ArrayList<>(choices.size());
        for (int i = 0; i < support.length; i++) {
            Edge edge = choices.get(i).edge();
            edges.add(support[i] == 0 ? edge : new Edge(edge.earlier(), edge.later(), edge.score() + support[i]));
        }
        int[] predecessors = Matching.predecessors(nodeCount, edges);
        double[] rivalOfExit = new double[nodeCount];
        double[] rivalOfEntry = new double[nodeCount];
        for (Edge edge : edges) {
            if (predecessors[edge.later()] != edge.earlier()) {
                rivalOfExit[edge.earlier()] = Math.max(rivalOfExit[edge.earlier()], edge.score());
                rivalOfEntry[edge.later()] = Math.max(rivalOfEntry[edge.later()], edge.score());
            }
        }
        for (int i = 0; i < support.length; i++) {
            Choice choice = choices.get(i);
            Edge edge = edges.get(i);
            boolean proposed = predecessors[edge.later()] == edge.earlier();
            // A rival can overrule the assignment only by the embeddings of a person's other nodes.
            if (!proposed && (edge.score() <= 0 || choice.entry().look.length == 0)) {
                continue;
            }
            double[] features = new double[PersonFeature.ALL.size()];
            if (proposed) {
                double margin = edge.score() - Math.max(rivalOfExit[edge.earlier()], rivalOfEntry[edge.later()]);
                features[PersonFeature.PROPOSED.ordinal()] = 1;
                features[PersonFeature.PROPOSED_SCORE.ordinal()] = edge.score();
                features[PersonFeature.PROPOSED_MARGIN.ordinal()] = Math.max(0, Math.min(MAX_MARGIN, margin));
            } else {
                features[PersonFeature.RIVAL.ordinal()] = 1;
                features[PersonFeature.RIVAL_SCORE.ordinal()] = edge.score();
            }
            Node exit = choice.exit();
            choice.entry()
                    .links
                    .add(new Node.Link(
                            exit,
                            exit.person,
                            new Evidence(exit.camera(), choice.entry().camera(), features)));
        }
    }

    /** What the members who crossed together add to each choice. */
    private static double[] companions(List<Choice> choices) {
        Map<VisitState, Integer> numbers = new IdentityHashMap<>();
        List<Candidate> candidates = new ArrayList<>();
        int[] places = new int[choices.size()];
        for (int i = 0; i < choices.size(); i++) {
            Choice choice = choices.get(i);
            if (choice.exit().isMember() && choice.entry().isMember()) {
                VisitState from = choice.exit().lastMembership().visit;
                VisitState to = choice.entry().firstVisit();
                boolean accompanied = from.memberships.size() > 1 || to.memberships.size() > 1;
                Candidate.Move move = new Candidate.Move(
                        numbers.computeIfAbsent(from, unseen -> numbers.size()),
                        numbers.computeIfAbsent(to, unseen -> numbers.size()),
                        accompanied,
                        accompanied && someoneMoved(from, to));
                places[candidates.size()] = i;
                candidates.add(new Candidate(choice.edge(), choice.exit().stay, choice.entry().stay, move));
            }
        }
        double[] given = SocialHandover.support(candidates);
        double[] support = new double[choices.size()];
        for (int i = 0; i < given.length; i++) {
            support[places[i]] = given[i];
        }
        return support;
    }

    /** Whether it is final that somebody left one visit and entered another. */
    private static boolean someoneMoved(VisitState from, VisitState to) {
        for (Membership membership : to.memberships) {
            Node node = membership.node;
            Node before = node.isFinal && node.firstVisit() == to ? node.person.nodeBefore(node) : null;
            if (before != null && before.lastMembership().visit == from) {
                return true;
            }
        }
        return false;
    }

    /** Searches for the exits of new entries, and scores those of the others again where either end has grown. */
    private void search(List<Node> entries, double now) {
        Map<String, List<Node>> fresh = new LinkedHashMap<>();
        for (Node entry : entries) {
            if (entry.isNew || now - Observation.WINDOW_SECONDS - entry.start < RIPE_SECONDS) {
                fresh.computeIfAbsent(entry.camera(), camera -> new ArrayList<>())
                        .add(entry);
            } else {
                rescore(entry, now);
            }
        }
        List<Node> exits = people.openExits();
        if (fresh.isEmpty()) {
            return;
        }
        List<Node> open = exits.stream().filter(this::isOpen).toList();
        List<Stay> stays = open.stream().map(node -> node.stay).toList();
        Map<Reach, ExitIndex> indices = new IdentityHashMap<>(2);
        Map<String, List<Integer>> byCamera = new HashMap<>();
        for (int place = 0; rules.learns() && place < open.size(); place++) {
            byCamera.computeIfAbsent(open.get(place).camera(), camera -> new ArrayList<>())
                    .add(place);
        }
        for (List<Node> ofCamera : fresh.values()) {
            for (Node entry : ofCamera) {
                ExitIndex index = indices.computeIfAbsent(
                        between(entry, entry).reach(),
                        reach -> new ExitIndex(stays, reach, rules.settings().maxDistanceMetres()));
                List<Node.Exit> hopeful = new ArrayList<>();
                for (int place : withLearned(index.before(entry.stay), entry, stays, byCamera)) {
                    double score = score(open.get(place), entry);
                    if (score > HOPELESS) {
                        hopeful.add(new Node.Exit(open.get(place), score));
                    }
                }
                hopeful.sort((a, b) -> Double.compare(b.score(), a.score()));
                entry.exits = new ArrayList<>(hopeful.subList(0, Math.min(SHORTLIST, hopeful.size())));
                entry.isNew = false;
                people.changed(entry);
            }
        }
    }

    /** The places of some exits, with those in the cameras from which learned routes lead to an entry. */
    private int[] withLearned(int[] places, Node entry, List<Stay> exits, Map<String, List<Integer>> byCamera) {
        Set<String> origins = routes.origins(entry.camera());
        if (origins.isEmpty()) {
            return places;
        }
        IntStream learned = origins.stream()
                .flatMap(camera -> byCamera.getOrDefault(camera, List.of()).stream())
                .mapToInt(Integer::intValue)
                .filter(place -> between(entry, entry).reach().allows(exits.get(place), entry.stay));
        return IntStream.concat(Arrays.stream(places), learned)
                .sorted()
                .distinct()
                .toArray();
    }

    private Scorer scorer(Node exit, Node entry) {
        Level level = exit.isMember() && entry.isMember() ? Level.MEMBERS : Level.VISITS;
        Scorer learned = routes.scorer(level, exit.camera(), entry.camera());
        return learned != null ? learned : between(exit, entry).scorer();
    }

    private void rescore(Node entry, double now) {
        for (int i = 0; i < entry.exits.size(); i++) {
            Node exit = entry.exits.get(i).node();
            if ((entry.grewAt == now || exit.grewAt == now) && !exit.exitTaken && !exit.forgotten) {
                boolean allowed = between(exit, entry).reach().allows(exit.stay, entry.stay);
                entry.exits.set(i, new Node.Exit(exit, allowed ? score(exit, entry) : HOPELESS));
                people.changed(entry);
            }
        }
    }

    private double score(Node exit, Node entry) {
        return scorer(exit, entry).score(exit.stay, entry.stay, contrast(exit, entry));
    }

    private Contrast contrast(Node exit, Node entry) {
        return strangers.contrast(exit.stay, exit.bestLook(), entry.stay, entry.look);
    }

    private boolean isOpen(Node exit) {
        return !exit.exitTaken && !exit.forgotten && !junctions.explainsExit(exit);
    }

    private LevelTwo.Succession between(Node exit, Node entry) {
        return exit.isMember() && entry.isMember() ? rules.members() : rules.groups();
    }

    /** A node's place in a list, which it joins if need be. */
    private static int indexOf(Node node, List<Node> nodes) {
        if (node.index >= nodes.size() || nodes.get(node.index) != node) {
            node.index = nodes.size();
            nodes.add(node);
        }
        return node.index;
    }
}
