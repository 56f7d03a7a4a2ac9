package org.grouptrack.linker.zone;

import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.grouptrack.linker.state.Stored;

/** Marks an erased visit for as long as its camera could add to it, so that what follows gets a new id. */
final class ErasedVisit extends Stored {
    static final String PREFIX = "e/";

    final String visitId;
    final double until;

    ErasedVisit(String visitId, double until) {
        this.visitId = visitId;
        this.until = until;
    }

    @Override
    public String key() {
        return PREFIX + visitId;
    }

    @Override
    public void write(RecordWriter out) {
        out.text(visitId).number(until);
    }

    static ErasedVisit read(RecordReader in) {
        return new ErasedVisit(in.text(), in.number());
    }
}
