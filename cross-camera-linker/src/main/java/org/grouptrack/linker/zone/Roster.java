package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import org.grouptrack.linker.handover.Passage;

/**
 * The passages that still wait for something, in order of start. Every window goes through all of them, which an array
 * does several times as fast as a tree. Those that are done or forgotten drop out when the list is next read.
 */
final class Roster {
    /** Below this size, a roster that nobody reads is not worth pruning. */
    private static final int SMALL = 64;

    private final Predicate<Passage> done;
    private final List<Passage> passages = new ArrayList<>();
    private boolean sorted = true;
    private int sizeWhenPruned;

    Roster(Predicate<Passage> done) {
        this.done = done;
    }

    void add(Passage passage) {
        sorted &= passages.isEmpty() || Passage.BY_START.compare(passages.get(passages.size() - 1), passage) < 0;
        passages.add(passage);
        if (passages.size() > SMALL + 2 * sizeWhenPruned) {
            prune();
        }
    }

    /** A view that holds until the roster is next used. */
    List<Passage> current() {
        prune();
        if (!sorted) {
            passages.sort(Passage.BY_START);
            sorted = true;
        }
        return Collections.unmodifiableList(passages);
    }

    private void prune() {
        passages.removeIf(passage -> passage.isForgotten() || done.test(passage));
        sizeWhenPruned = passages.size();
    }
}
