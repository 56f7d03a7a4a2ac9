package org.grouptrack.linker.streams;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.v1.GroundPath;

/**
 * Shortens a result that no topic would take, since failing to send it would stop the linker at every restart. Only
 * extreme input makes one, such as a visit with tens of thousands of members.
 */
final class RecordLimit {
    private final int maxBytes;

    /** @param batchBytes the topics' {@code max.message.bytes}, of which a part is left for the key and Kafka's framing */
    RecordLimit(int batchBytes) {
        maxBytes = batchBytes - batchBytes / 16;
    }

    int maxBytes() {
        return maxBytes;
    }

    /** The message itself if it fits. Otherwise its largest list is cut to its first half, or its path thinned, until it does. */
    Message fit(Message message) {
        Message fitted = message;
        while (fitted.getSerializedSize() > maxBytes) {
            fitted = halved(fitted);
        }
        return fitted;
    }

    private static Message halved(Message message) {
        FieldDescriptor largest = message.getAllFields().keySet().stream()
                .max(Comparator.comparingInt(field -> message.newBuilderForType()
                        .setField(field, message.getField(field))
                        .build()
                        .getSerializedSize()))
                .orElseThrow();
        Object value = message.getField(largest);
        Message.Builder shorter = message.toBuilder().clearField(largest);
        if (value instanceof List<?> list) {
            shorter.setField(largest, list.subList(0, list.size() / 2));
        } else if (value instanceof GroundPath path) {
            shorter.setField(largest, everySecondPoint(path));
        }
        return shorter.build();
    }

    private static GroundPath everySecondPoint(GroundPath path) {
        GroundPath.Builder thinned = GroundPath.newBuilder();
        for (int i = 0; i < path.getTimeSecondsCount(); i += 2) {
            thinned.addTimeSeconds(path.getTimeSeconds(i))
                    .addXMetres(path.getXMetres(i))
                    .addYMetres(path.getYMetres(i));
        }
        return thinned.build();
    }
}
