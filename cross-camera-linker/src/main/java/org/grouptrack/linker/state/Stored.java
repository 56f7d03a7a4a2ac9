package org.grouptrack.linker.state;

/** A part of a machine's state that is saved as one record. */
public interface Stored {
    String key();

    void write(RecordWriter out);
}
