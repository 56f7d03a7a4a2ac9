package org.grouptrack.linker.identity;

/** Receives a zone's changes, in order. A later identity or visit replaces the earlier one with the same id. */
public interface ZoneOutput {
    void identity(Identity identity);

    void visit(Visit visit);

    /** The visit no longer exists: its observations became part of another. */
    void visitRemoved(String visitId);

    void event(IdentityEvent event);
}
