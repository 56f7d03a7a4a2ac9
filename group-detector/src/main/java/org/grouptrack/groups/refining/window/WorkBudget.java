package org.grouptrack.groups.refining.window;

/**
 * The steps that one window may take. It counts work rather than time, so that the same input gives the same result on
 * any machine.
 */
public final class WorkBudget {
    private long left;
    private boolean exhausted;

    public WorkBudget(long steps) {
        left = steps;
    }

    public static WorkBudget unlimited() {
        return new WorkBudget(Long.MAX_VALUE);
    }

    /** Takes steps if that many are left. Otherwise the work must be left undone, and the budget is marked exhausted. */
    public boolean tryToSpend(long steps) {
        if (steps > left) {
            exhausted = true;
            return false;
        }
        left -= steps;
        return true;
    }

    /** Whether any work was refused. */
    public boolean isExhausted() {
        return exhausted;
    }
}
