package org.grouptrack.linker.internal.clustering;

/** One number on an edge. It is 0 on an edge that it does not apply to. */
public interface Feature {
    /** Its key in a model. */
    String key();

    /** The cue that it is part of, under which a handover shows its share. */
    String cue();

    /** 1 if its weight cannot be negative, -1 if it cannot be positive, and 0 if it is free. */
    int sign();
}
