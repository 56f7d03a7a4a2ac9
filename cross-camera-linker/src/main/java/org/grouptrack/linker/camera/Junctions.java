package org.grouptrack.linker.camera;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;

/**
 * Finds splits and merges among groups whose members are not known. People do not appear or vanish in mid-view, so at
 * a junction the sizes of the parts add up to that of the whole, and their centre of mass is where the whole is.
 */
final class Junctions {
    private static final double MAX_GAP_SECONDS = 2.5;

    /** How far a part's centre may be from the centre of the whole. */
    private static final double PART_METRES = 6;

    /** How far the centre of mass may jump. A group of equal size this near is the same group, and no part. */
    private static final double CENTRE_METRES = 1;

    /** Every subset of the nearest parts is tried, so there must be few. */
    private static final int MAX_PARTS = 6;

    /** Indices of the exits that end, and of the entries that begin; one of the lists has a single element. */
    record Junction(List<Integer> exits, List<Integer> entries) {}

    private record Part(int index, int size, Vec2 offset) {}

    private final List<Stay> exits;
    private final List<Stay> entries;
    private final BitSet usedExits = new BitSet();
    private final BitSet usedEntries = new BitSet();

    private Junctions(List<Stay> exits, List<Stay> entries) {
        this.exits = exits;
        this.entries = entries;
    }

    /** Each stay's size must be the one at the end in question. */
    static List<Junction> between(List<Stay> exits, List<Stay> entries) {
        return new Junctions(exits, entries).find();
    }

    private List<Junction> find() {
        for (int exit = 0; exit < exits.size(); exit++) {
            for (Part next : partsOf(exit, true)) {
                if (next.size() == exits.get(exit).size() && next.offset().length() <= CENTRE_METRES) {
                    usedExits.set(exit);
                    usedEntries.set(next.index());
                    break;
                }
            }
        }
        List<Junction> junctions = new ArrayList<>();
        for (int exit = usedExits.nextClearBit(0); exit < exits.size(); exit = usedExits.nextClearBit(exit + 1)) {
            add(List.of(exit), addingUpTo(exits.get(exit).size(), partsOf(exit, true)), junctions);
        }
        for (int entry = usedEntries.nextClearBit(0);
                entry < entries.size();
                entry = usedEntries.nextClearBit(entry + 1)) {
            add(addingUpTo(entries.get(entry).size(), partsOf(entry, false)), List.of(entry), junctions);
        }
        return junctions;
    }

    private void add(List<Integer> ending, List<Integer> beginning, List<Junction> junctions) {
        if (!ending.isEmpty() && !beginning.isEmpty()) {
            ending.forEach(usedExits::set);
            beginning.forEach(usedEntries::set);
            junctions.add(new Junction(ending, beginning));
        }
    }

    /** The unused stays on the other side of an exit or an entry, nearest first. */
    private List<Part> partsOf(int whole, boolean wholeIsExit) {
        List<Stay> others = wholeIsExit ? entries : exits;
        BitSet used = wholeIsExit ? usedEntries : usedExits;
        List<Part> parts = new ArrayList<>();
        for (int i = used.nextClearBit(0); i < others.size(); i = used.nextClearBit(i + 1)) {
            Stay earlier = exits.get(wholeIsExit ? whole : i);
            Stay later = entries.get(wholeIsExit ? i : whole);
            double gap = later.start() - earlier.end();
            if (gap >= 0 && gap <= MAX_GAP_SECONDS && later.start() > earlier.start()) {
                Vec2 offset = later.entry()
                        .minus(earlier.exit())
                        .minus(earlier.exitVelocity().times(gap));
                if (offset.length() <= PART_METRES) {
                    parts.add(new Part(i, others.get(i).size(), offset));
                }
            }
        }
        parts.sort(Comparator.comparingDouble(part -> part.offset().length()));
        return parts.subList(0, Math.min(MAX_PARTS, parts.size()));
    }

    /** The two or more parts that have the given size, and the least offset of their centre of mass; or none. */
    private static List<Integer> addingUpTo(int size, List<Part> parts) {
        int best = 0;
        double least = CENTRE_METRES;
        for (int subset = 1; subset < 1 << parts.size(); subset++) {
            long people = 0;
            Vec2 moment = Vec2.ZERO;
            for (int i = 0; i < parts.size(); i++) {
                if ((subset >> i & 1) == 1) {
                    people += parts.get(i).size();
                    moment =
                            moment.plus(parts.get(i).offset().times(parts.get(i).size()));
                }
            }
            if (Integer.bitCount(subset) > 1 && people == size && moment.length() / size <= least) {
                best = subset;
                least = moment.length() / size;
            }
        }
        return BitSet.valueOf(new long[] {best}).stream()
                .mapToObj(i -> parts.get(i).index())
                .toList();
    }
}
