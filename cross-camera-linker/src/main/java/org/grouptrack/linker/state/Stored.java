package org.grouptrack.linker.state;

/** A part of a machine's state that is saved as one record. */
public abstract class Stored {
    /** Whether {@link Changes} already lists it, which spares a look-up at each further change. */
    boolean listed;

    public abstract String key();

    public abstract void write(RecordWriter out);
}
