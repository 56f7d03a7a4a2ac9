package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.handover.Edge;
import org.grouptrack.linker.handover.Matching;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.identity.Handover;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.clustering.PersonFeature;
import org.grouptrack.linker.internal.exits.ExitTable;
import org.grouptrack.linker.internal.layout.SiteLearner;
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
    private final SiteLearner site;
    private final ExitTable<Node> openExits;

    private record Choice(Node exit, Node entry, Edge edge) {}

    Successions(LevelTwo rules, People people, Strangers strangers, Junctions junctions, SiteLearner site) {
        this.rules = rules;
        this.people = people;
        this.strangers = strangers;
        this.junctions = junctions;
        this.site = site;
        openExits = new ExitTable<>(
                node -> node.stay, Node.BY_START, rules.settings().maxDistanceMetres());
    }

    /** Adds to the links of some undecided nodes, given in order of start. */
    void link(List<Node> entries, double now) {
        listExits();
        // A camera's entries are taken together, since they read the same exits.
        Map<String, List<Node>> byCamera = new LinkedHashMap<>();
        entries.forEach(entry -> byCamera.computeIfAbsent(entry.camera(), camera -> new ArrayList<>())
                .add(entry));
        for (List<Node> ofCamera : byCamera.values()) {
            for (Node entry : ofCamera) {
                if (entry.isNew || now - Observation.WINDOW_SECONDS - entry.start < RIPE_SECONDS) {
                    search(entry);
                } else {
                    rescore(entry, now);
                }
            }
        }
        List<Node> nodes = new ArrayList<>(entries);
        for (int i = 0; i < nodes.size(); i++) {
            nodes.get(i).index = i;
        }
        List<Choice> choices = new ArrayList<>();
        for (Node entry : entries) {
            boolean accompanied = entry.firstVisit().memberships.size() > 1;
            for (Node.Exit exit : entry.exits) {
                // Companions can lift a pair that is below zero by itself, but only if there are some at both ends.
                if (exit.score() > (accompanied && leftInCompany(exit.node()) ? HOPELESS : 0) && isOpen(exit.node())) {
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

    /** Brings the table of open exits up to date. */
    private void listExits() {
        for (Node node : people.takeTouched()) {
            boolean open = !node.exitTaken && !node.forgotten && !junctions.explainsExit(node);
            if (isOpen(node) && !(open && node.listedEnd == node.stay.end())) {
                openExits.remove(node, node.listedEnd);
                node.listedEnd = Double.NaN;
            }
            if (open && !isOpen(node)) {
                openExits.add(node);
                node.listedEnd = node.stay.end();
            }
        }
    }

    /** Finds the exits that an entry is likeliest to follow. */
    private void search(Node entry) {
        List<Node.Exit> hopeful = new ArrayList<>();
        for (Node exit : openExits.before(entry.stay, reach(entry, entry), site.origins(entry.camera()))) {
            double score = score(exit, entry);
            if (score > HOPELESS) {
                hopeful.add(new Node.Exit(exit, score));
            }
        }
        hopeful.sort((a, b) -> Double.compare(b.score(), a.score()));
        entry.exits = new ArrayList<>(hopeful.subList(0, Math.min(SHORTLIST, hopeful.size())));
        entry.isNew = false;
        people.changed(entry);
    }

    private Scorer scorer(Node exit, Node entry) {
        return site.scorer(levelOf(exit, entry), exit.stay, entry.stay);
    }

    /** Scores an entry's exits again where either end has grown. */
    private void rescore(Node entry, double now) {
        for (int i = 0; i < entry.exits.size(); i++) {
            Node exit = entry.exits.get(i).node();
            if ((entry.grewAt == now || exit.grewAt == now) && !exit.exitTaken && !exit.forgotten) {
                boolean allowed = reach(exit, entry).allows(exit.stay, entry.stay);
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

    private static boolean leftInCompany(Node exit) {
        return !exit.forgotten && exit.lastMembership().visit.memberships.size() > 1;
    }

    private static boolean isOpen(Node exit) {
        return !Double.isNaN(exit.listedEnd);
    }

    private Reach reach(Node exit, Node entry) {
        return rules.succession(levelOf(exit, entry)).reach();
    }

    static Level levelOf(Node exit, Node entry) {
        return exit.isMember() && entry.isMember() ? Level.MEMBERS : Level.VISITS;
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
