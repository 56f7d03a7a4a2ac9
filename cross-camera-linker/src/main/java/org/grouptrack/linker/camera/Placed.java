package org.grouptrack.linker.camera;

import com.google.protobuf.MessageLite;
import java.util.Set;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.linker.state.internal.RecordFormat;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.PlacedRecord;

/** An observation that has a provisional visit, and waits for its window to be complete. */
final class Placed extends Stored {
    static final String PREFIX = "o/";

    final Observation observation;
    final String visitId;
    final Stay stay;
    final Set<String> tracks;

    /** Whether {@link #visitId} is known to be the one that this observation starts, which spares a digest. */
    private boolean startsVisit;

    Placed(Observation observation, Stay stay, String visitId) {
        this.observation = observation;
        this.visitId = visitId;
        this.stay = stay;
        tracks = observation.members().isEmpty()
                ? Set.of()
                : observation.members().stream().map(Tracklet::track).collect(Collectors.toSet());
    }

    /** Places an observation at the start of a visit of its own. */
    static Placed alone(Observation observation, Stay stay) {
        Placed placed = new Placed(observation, stay, Ids.ofVisit(observation));
        placed.startsVisit = true;
        return placed;
    }

    /** The id of the visit that this observation starts, if it continues none. */
    String ownVisitId() {
        return startsVisit ? visitId : Ids.ofVisit(observation);
    }

    @Override
    public String key() {
        return PREFIX + Stamp.of(observation).key();
    }

    @Override
    protected MessageLite toMessage() {
        return PlacedRecord.newBuilder()
                .setVisitId(visitId)
                .setObservation(StateMessages.toMessage(observation))
                .build();
    }

    static Placed fromBytes(byte[] bytes) {
        return RecordFormat.decode(bytes, Placed::readVersion1, PlacedRecord.parser(), Placed::fromMessage);
    }

    private static Placed fromMessage(PlacedRecord message) {
        Observation observation = StateMessages.fromMessage(message.getObservation());
        return new Placed(observation, Stay.of(observation), message.getVisitId());
    }

    private static Placed readVersion1(RecordReader in) {
        Observation observation = in.observation();
        return new Placed(observation, Stay.of(observation), in.text());
    }
}
