package org.grouptrack.linker.training;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.SiteKnowledge;

/**
 * What one level should do with some stays.
 *
 * @param stays in order of start
 * @param links the right links; no stay is the earlier, or the later, of two
 * @param groups for people, each stay's group, or empty; to mix up two members of one group is no error
 * @param known the stays whose links are all given; training passes over the others
 */
public record Lesson(List<Stay> stays, List<Link> links, List<String> groups, BitSet known) {
    /** A lesson in which every link that is not right is wrong. */
    public Lesson(List<Stay> stays, List<Link> links, BitSet known) {
        this(stays, links, Collections.nCopies(stays.size(), ""), known);
    }

    /** Links each labelled stay to the last one with its label that it could follow. An empty label is unknown. */
    static Lesson of(List<Stay> stays, List<String> labels, Reach reach) {
        Map<String, List<Integer>> unlinked = new HashMap<>();
        List<Link> links = new ArrayList<>();
        BitSet known = new BitSet();
        for (int i = 0; i < stays.size(); i++) {
            if (!labels.get(i).isEmpty()) {
                int later = i;
                Stay stay = stays.get(later);
                List<Integer> exits = unlinked.computeIfAbsent(labels.get(later), label -> new ArrayList<>());
                exits.removeIf(exit -> stays.get(exit).end() < stay.start() - reach.maxGapSeconds());
                exits.stream()
                        .filter(exit -> reach.allows(stays.get(exit), stay))
                        .max(Comparator.comparingDouble(exit -> stays.get(exit).end()))
                        .ifPresent(exit -> {
                            links.add(new Link(exit, later));
                            exits.remove(exit);
                        });
                exits.add(later);
                known.set(later);
            }
        }
        return new Lesson(stays, links, known);
    }

    boolean inOneGroup(int earlier, int later) {
        return !groups.get(earlier).isEmpty() && groups.get(earlier).equals(groups.get(later));
    }

    /** The links as pairs of stays. */
    public List<SiteKnowledge.Succession> handovers() {
        return links.stream()
                .map(link -> new SiteKnowledge.Succession(stays.get(link.earlier()), stays.get(link.later())))
                .toList();
    }
}
