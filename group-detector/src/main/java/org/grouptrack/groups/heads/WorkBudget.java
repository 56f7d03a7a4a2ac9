package org.grouptrack.groups.heads;

/** A number of pair energies that may still be evaluated. It counts work, not time, so results repeat. */
final class WorkBudget {
    private long left;

    WorkBudget(long evaluations) {
        left = evaluations;
    }

    /** Whether this much more work is allowed. */
    boolean spend(int evaluations) {
        left -= evaluations;
        return left >= 0;
    }

    boolean ranOut() {
        return left < 0;
    }
}
