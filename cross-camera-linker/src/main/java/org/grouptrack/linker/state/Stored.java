package org.grouptrack.linker.state;

/** A part of a machine's state that is saved as one record. */
public abstract class Stored {
    /** Whether {@link Changes} is to write it at the next save. */
    boolean listed;

    /** Whether it was made since the last save, so that deleting it needs no tombstone. */
    boolean unsaved;

    public abstract String key();

    public abstract void write(RecordWriter out);
}
