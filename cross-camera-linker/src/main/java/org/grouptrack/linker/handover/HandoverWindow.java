package org.grouptrack.linker.handover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.model.Scorer;
import org.jspecify.annotations.Nullable;

/**
 * Decides the handovers of one position of the sliding window. The index is searched when an entry is new, and once
 * more if it was then too short to show a heading; later windows rescore its shortlist only, as the stays grow. Exits
 * that earlier windows gave away for good are not offered, which keeps overlapping windows consistent.
 */
public final class HandoverWindow {
    private static final int SHORTLIST = 6;

    /** An exit that scores below this, more than the training margin under zero, will not recover. */
    private static final double HOPELESS = -2;

    private static final double RIPE_SECONDS = 2;

    private final Scorer scorer;
    private final Reach reach;

    public HandoverWindow(Scorer scorer, Reach reach) {
        this.scorer = scorer;
        this.reach = reach;
    }

    public Scorer scorer() {
        return scorer;
    }

    /** What one window holds. */
    public interface Contents {
        /** The passages whose entries are to be decided, ordered {@link Passage#BY_START}. */
        List<Passage> entries();

        /** The passages that may be continued, ordered {@link Passage#BY_START}. */
        List<Passage> exits();

        /** One of the {@link #exits()}, by its id. */
        @Nullable
        Passage exit(String id);

        /** Whether this window is to decide on a pair. */
        default boolean considers(Passage exit, Passage entry) {
            return true;
        }

        /** The scored edges among some passages, with whatever these say about one another added. */
        default List<Edge> supported(List<Edge> edges, List<Passage> nodes) {
            return edges;
        }

        /** Notes that an entry's shortlist or predecessor changed. */
        void changed(Passage entry);
    }

    /** Gives each entry its best predecessor as of a time. */
    public void solve(Contents contents, double now) {
        search(contents, now);
        List<Passage> nodes = new ArrayList<>(contents.entries());
        Map<Passage, Integer> indices = new IdentityHashMap<>(2 * nodes.size());
        nodes.forEach(entry -> indices.put(entry, indices.size()));
        int entries = nodes.size();
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < entries; i++) {
            Passage entry = nodes.get(i);
            for (String id : entry.shortlist) {
                Passage exit = contents.exit(id);
                if (exit != null && reach.allows(exit.stay(), entry.stay()) && contents.considers(exit, entry)) {
                    int index = indices.computeIfAbsent(exit, unseen -> {
                        nodes.add(exit);
                        return nodes.size() - 1;
                    });
                    edges.add(new Edge(index, i, scorer.score(exit.stay(), entry.stay())));
                }
            }
        }
        List<Edge> supported = contents.supported(edges, nodes);
        int[] predecessors = Matching.predecessors(nodes.size(), supported);
        for (int i = 0; i < entries; i++) {
            if (nodes.get(i)
                    .follow(
                            predecessors[i] == Matching.NONE
                                    ? ""
                                    : nodes.get(predecessors[i]).id())) {
                contents.changed(nodes.get(i));
            }
        }
    }

    private void search(Contents contents, double now) {
        List<Passage> fresh =
                contents.entries().stream().filter(entry -> !entry.searched).toList();
        if (fresh.isEmpty()) {
            return;
        }
        List<Passage> exits = contents.exits();
        ExitIndex index = new ExitIndex(exits.stream().map(Passage::stay).toList(), reach);
        for (Passage entry : fresh) {
            List<Edge> edges = new ArrayList<>();
            for (int exit : index.before(entry.stay())) {
                if (contents.considers(exits.get(exit), entry)) {
                    double score = scorer.score(exits.get(exit).stay(), entry.stay());
                    if (score > HOPELESS) {
                        edges.add(new Edge(exit, 0, score));
                    }
                }
            }
            edges.sort(Comparator.comparingDouble(edge -> -edge.score()));
            entry.shortlist = edges.stream()
                    .limit(SHORTLIST)
                    .map(edge -> exits.get(edge.earlier()).id())
                    .toList();
            entry.searched = now - entry.stay().start() >= RIPE_SECONDS;
            contents.changed(entry);
        }
    }
}
