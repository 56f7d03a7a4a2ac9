package org.grouptrack.linker.camera;

import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;

/**
 * Tells a zone which visit an observation belongs to.
 *
 * @param movedFrom the visit that an earlier update named for this observation; empty in its first update
 * @param observation with its paths thinned
 */
public record VisitUpdate(String visitId, String movedFrom, Observation observation) {
    public String camera() {
        return observation.camera();
    }

    /** The event time that a zone's watermark is compared with. */
    public double time() {
        return observation.start();
    }

    public byte[] toBytes() {
        return new RecordWriter()
                .text(visitId)
                .text(movedFrom)
                .observation(observation)
                .toBytes();
    }

    /** Decodes an update, or throws a {@link BadInputException} that says why it cannot. */
    public static VisitUpdate fromBytes(byte[] bytes) {
        return RecordReader.decode(bytes, in -> new VisitUpdate(in.text(), in.text(), in.observation()));
    }
}
