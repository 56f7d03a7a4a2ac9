package org.grouptrack.linker.handover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.model.Scorer;
import org.jspecify.annotations.Nullable;

/**
 * Decides the handovers of one position of the sliding window. The index is searched when an entry is new, and once
 * more if it was then too short to show a heading; later windows rescore its shortlist only, as the stays grow. Exits
 * that earlier windows gave away for good are not offered, which keeps overlapping windows consistent.
 *
 * @deprecated level two now clusters nodes into people; use {@link org.grouptrack.linker.Linker}
 */
@Deprecated
public final class HandoverWindow {
    private static final int SHORTLIST = 6;

    /** An exit that scores below this, more than the training margin under zero, will not recover. */
    public static final double HOPELESS = -2;

    private static final double RIPE_SECONDS = 2;

    private static final double STRIP_METRES = 400;

    /** Neighbours follow one another, so that the exits which they share are still in the processor's cache. */
    private static final Comparator<Vec2> IN_STRIPS = Comparator.<Vec2>comparingDouble(
                    point -> Math.floor(point.x() / STRIP_METRES))
            .thenComparingDouble(Vec2::y);

    private final Scorer scorer;
    private final Reach reach;

    public HandoverWindow(Scorer scorer, Reach reach) {
        this.scorer = scorer;
        this.reach = reach;
    }

    public Reach reach() {
        return reach;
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

        /** Whether a passage that was once among the {@link #exits()} is so now. */
        default boolean offers(Passage exit) {
            return exit(exit.id()) != null;
        }

        /** The score at or below which an edge has no bearing. */
        default double floor() {
            return 0;
        }

        /** Whether this window is to decide on a pair. */
        default boolean considers(Passage exit, Passage entry) {
            return true;
        }

        /** The scored edges among some nodes, which begin with the entries, with what they say of one another added. */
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
        int entries = nodes.size();
        for (int i = 0; i < entries; i++) {
            nodes.get(i).node = i;
        }
        List<Edge> edges = new ArrayList<>();
        for (int i = 0; i < entries; i++) {
            Passage entry = nodes.get(i);
            for (Candidate candidate : entry.shortlist) {
                Passage exit = candidate.mayExceed(contents.floor(), entry) ? candidate.exitIn(contents) : null;
                if (exit != null
                        && candidate.score(exit, entry, scorer, reach) > contents.floor()
                        && contents.considers(exit, entry)) {
                    edges.add(new Edge(nodeOf(exit, nodes), i, candidate.lastScore()));
                }
            }
        }
        List<Edge> supported = contents.supported(edges, nodes);
        int[] predecessors = Matching.predecessors(nodes.size(), supported);
        for (int i = 0; i < entries; i++) {
            if (nodes.get(i).follow(predecessors[i] == Matching.NONE ? null : nodes.get(predecessors[i]))) {
                contents.changed(nodes.get(i));
            }
        }
    }

    /** A passage's place among the nodes, which it joins if need be. */
    private static int nodeOf(Passage passage, List<Passage> nodes) {
        if (passage.node >= nodes.size() || nodes.get(passage.node) != passage) {
            passage.node = nodes.size();
            nodes.add(passage);
        }
        return passage.node;
    }

    private void search(Contents contents, double now) {
        Map<String, List<Passage>> fresh = new HashMap<>();
        for (Passage entry : contents.entries()) {
            if (!entry.searched) {
                fresh.computeIfAbsent(entry.stay().camera(), camera -> new ArrayList<>())
                        .add(entry);
            }
        }
        if (fresh.isEmpty()) {
            return;
        }
        List<Passage> exits = contents.exits();
        List<Stay> stays = exits.stream().map(Passage::stay).toList();
        ExitIndex index = new ExitIndex(stays, reach);
        List<List<Passage>> byCamera = new ArrayList<>(fresh.values());
        byCamera.sort(Comparator.comparing(entries -> entries.get(0).stay().entry(), IN_STRIPS));
        for (List<Passage> ofCamera : byCamera) {
            for (Passage entry : ofCamera) {
                entry.shortlist = shortlist(entry, index.before(entry.stay()), stays, exits, contents);
                entry.searched = now - entry.stay().start() >= RIPE_SECONDS;
                contents.changed(entry);
            }
        }
    }

    private List<Candidate> shortlist(
            Passage entry, int[] positions, List<Stay> stays, List<Passage> exits, Contents contents) {
        record Scored(int position, double score) {}
        List<Scored> hopeful = new ArrayList<>(positions.length);
        for (int position : positions) {
            double score = scorer.score(stays.get(position), entry.stay());
            if (score > HOPELESS) {
                hopeful.add(new Scored(position, score));
            }
        }
        hopeful.sort((a, b) -> Double.compare(b.score(), a.score()));
        List<Candidate> best = new ArrayList<>(SHORTLIST);
        for (int i = 0; i < hopeful.size() && best.size() < SHORTLIST; i++) {
            Passage exit = exits.get(hopeful.get(i).position());
            if (contents.considers(exit, entry)) {
                best.add(new Candidate(exit, entry, hopeful.get(i).score()));
            }
        }
        return List.copyOf(best);
    }
}
