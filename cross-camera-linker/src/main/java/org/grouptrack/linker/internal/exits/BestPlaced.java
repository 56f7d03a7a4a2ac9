package org.grouptrack.linker.internal.exits;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The exits with the least misfit so far, best first. */
final class BestPlaced<T> {
    /** Of the exits that can be compared by position, only this many are worth the cues' time. */
    static final int CAPACITY = 20;

    private final Comparator<T> ties;
    private final List<T> owners = new ArrayList<>(CAPACITY);
    private final double[] misfits = new double[CAPACITY];

    BestPlaced(Comparator<T> ties) {
        this.ties = ties;
    }

    /** An exit with a larger misfit than this need not be offered. */
    double limit() {
        return owners.size() < CAPACITY ? Double.MAX_VALUE : misfits[CAPACITY - 1];
    }

    void offer(double misfit, T owner) {
        int at = owners.size();
        while (at > 0
                && (misfit < misfits[at - 1]
                        || (misfit == misfits[at - 1] && ties.compare(owner, owners.get(at - 1)) < 0))) {
            at--;
        }
        if (at < CAPACITY) {
            if (owners.size() == CAPACITY) {
                owners.remove(CAPACITY - 1);
            }
            System.arraycopy(misfits, at, misfits, at + 1, owners.size() - at);
            misfits[at] = misfit;
            owners.add(at, owner);
        }
    }

    void addTo(List<T> found) {
        found.addAll(owners);
    }
}
