package org.grouptrack.linker.camera;

/** What a state machine did with a record. */
public enum Admission {
    ACCEPTED,
    /** The same record has been accepted before; nothing changed. */
    DUPLICATE,
    /** Its time has been settled already; nothing changed. */
    LATE
}
