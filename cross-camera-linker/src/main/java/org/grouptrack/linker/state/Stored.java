package org.grouptrack.linker.state;

import com.google.protobuf.MessageLite;
import org.jspecify.annotations.Nullable;

/** A part of a machine's state that is saved as one record. */
public abstract class Stored {
    /** Whether {@link Changes} is to write it at the next save. */
    boolean listed;

    /** Whether it was made since the last save, so that deleting it needs no tombstone. */
    boolean unsaved;

    public abstract String key();

    /** The record's content. A subclass that gives none is saved through {@link #write}. */
    protected @Nullable MessageLite toMessage() {
        return null;
    }

    /**
     * Writes format version 1.
     *
     * @deprecated the linker stores protobuf messages; override {@link #toMessage}
     */
    @Deprecated
    public void write(RecordWriter out) {
        throw new UnsupportedOperationException(getClass().getName() + " has no form in format version 1");
    }
}
