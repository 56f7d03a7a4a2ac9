package org.grouptrack.linker.cue;

/**
 * One kind of evidence that a stay continues an earlier one. The model learns what each distance is worth, so a new
 * cue is one small class and one line in {@link org.grouptrack.linker.model.Cues}. A cue must be a pure function.
 */
public interface Cue {
    /** The distance of a cue that has nothing to say about a pair. It adds nothing to the score. */
    double ABSENT = Double.NaN;

    /** The cue's key in the model, and in a handover's shares. */
    String name();

    /** From 0, for stays that agree fully, to 1; or {@link #ABSENT}. */
    double distance(Stay earlier, Stay later);

    /** Whether it is absent for every pair, because it rests on knowledge of a site that it does not have. */
    default boolean knowsNothing() {
        return false;
    }
}
