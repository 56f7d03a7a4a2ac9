package org.grouptrack.linker.camera;

import java.util.List;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.grouptrack.linker.state.internal.RecordFormat;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.VisitUpdateRecord;

/**
 * Tells a zone which visit an observation belongs to.
 *
 * @param movedFrom the visit that an earlier update named for this observation; empty in its first update
 * @param after for the first observation of a visit, the visits that it grew out of in full view, as by a split
 * @param observation with its paths thinned
 */
public record VisitUpdate(String visitId, String movedFrom, List<String> after, Observation observation) {
    public VisitUpdate {
        if (visitId.isEmpty()) {
            throw new IllegalArgumentException("an update needs a visit id");
        }
        after = List.copyOf(after);
    }

    public String camera() {
        return observation.camera();
    }

    /** The event time that a zone's watermark is compared with. */
    public double time() {
        return observation.start();
    }

    public byte[] toBytes() {
        return RecordFormat.encode(StateMessages.toMessage(this));
    }

    /** Decodes an update, or throws a {@link BadInputException} that says why it cannot. */
    public static VisitUpdate fromBytes(byte[] bytes) {
        return RecordFormat.decode(bytes, VisitUpdate::read, VisitUpdateRecord.parser(), StateMessages::fromMessage);
    }

    /**
     * Writes format version 1.
     *
     * @deprecated the linker stores protobuf messages; use {@link #toBytes}
     */
    @Deprecated
    public void write(RecordWriter out) {
        out.text(visitId).text(movedFrom).texts(after).observation(observation);
    }

    public static VisitUpdate read(RecordReader in) {
        return new VisitUpdate(in.text(), in.text(), in.texts(), in.observation());
    }
}
