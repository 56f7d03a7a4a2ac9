package org.grouptrack.linker.streams;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.grouptrack.v1.linker.Batch;
import org.grouptrack.v1.linker.ZoneInput;

/** Packs each zone's inputs, in order, into few records, since Kafka's cost is by the record more than by the byte. */
final class ZoneBatches {
    /** Fits one of the producer's buffers. A single input that is larger travels alone. */
    static final int MAX_BYTES = 120 << 10;

    /** The tag and the length of an input in a batch. */
    private static final int FRAMING_BYTES = 4;

    private final BiConsumer<String, ZoneInput> toZone;
    private final Map<String, Open> open = new LinkedHashMap<>();

    private static final class Open {
        final Batch.Builder batch = Batch.newBuilder();
        int bytes;
    }

    ZoneBatches(BiConsumer<String, ZoneInput> toZone) {
        this.toZone = toZone;
    }

    /** Adds an input, whose cause reached Kafka at some time. */
    void add(String zone, ZoneInput input, long appendedMs) {
        Open own = open.computeIfAbsent(zone, unseen -> new Open());
        int bytes = input.getSerializedSize() + FRAMING_BYTES;
        if (own.bytes > 0 && own.bytes + bytes > MAX_BYTES) {
            send(zone, own);
        }
        own.batch.addInputs(input).setAppendedMs(appendedMs);
        own.bytes += bytes;
    }

    void sendAll() {
        open.forEach(this::send);
        open.clear();
    }

    private void send(String zone, Open own) {
        toZone.accept(zone, ZoneInput.newBuilder().setBatch(own.batch).build());
        own.batch.clear();
        own.bytes = 0;
    }
}
