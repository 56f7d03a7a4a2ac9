package org.grouptrack.service.internal.answers;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fills the fields of a message that follow from others, at any depth. They are found by name, so a new message needs no
 * code here: {@code x_time} is {@code x_seconds} as an instant, and {@code x_label} is the label of {@code x_id}.
 */
public final class Annotations {

    /** A field, the one that it follows from, and how; a value that has no counterpart gives none. */
    private record Derived(FieldDescriptor field, FieldDescriptor source, Function<Object, Optional<?>> function) {}

    private record Layout(List<Derived> derived, List<FieldDescriptor> nested) {}

    private static final Map<Descriptor, Layout> LAYOUTS = new ConcurrentHashMap<>();

    private Annotations() {}

    /** The message with those fields filled; the very same one if they already are. */
    @SuppressWarnings("unchecked")
    public static <M extends Message> M addTo(M message) {
        Layout layout = LAYOUTS.computeIfAbsent(message.getDescriptorForType(), Annotations::layOut);
        Map<FieldDescriptor, Object> changes = new HashMap<>();
        for (Derived each : layout.derived()) {
            if (isSet(message, each.source()) && !isSet(message, each.field())) {
                each.function()
                        .apply(message.getField(each.source()))
                        .ifPresent(value -> changes.put(each.field(), value));
            }
        }
        for (FieldDescriptor field : layout.nested()) {
            if (isSet(message, field)) {
                Object inner = message.getField(field);
                Object filled = inner instanceof List<?> list
                        ? list.stream().map(item -> addTo((Message) item)).toList()
                        : addTo((Message) inner);
                if (!filled.equals(inner)) {
                    changes.put(field, filled);
                }
            }
        }
        if (changes.isEmpty()) {
            return message;
        }
        Message.Builder builder = message.toBuilder();
        changes.forEach(builder::setField);
        return (M) builder.build();
    }

    /** A time of zero is a time, unless its field can be absent. */
    private static boolean isSet(Message message, FieldDescriptor field) {
        return field.isRepeated()
                ? message.getRepeatedFieldCount(field) > 0
                : message.hasField(field)
                        || (!field.hasPresence() && field.getJavaType() == FieldDescriptor.JavaType.DOUBLE);
    }

    private static Layout layOut(Descriptor type) {
        Layout layout = new Layout(new ArrayList<>(), new ArrayList<>());
        for (FieldDescriptor field : type.getFields()) {
            String name = field.getName();
            FieldDescriptor seconds = secondsOf(field);
            FieldDescriptor id = type.findFieldByName(name.replaceFirst("label(s?)$", "id$1"));
            if (seconds != null) {
                layout.derived().add(new Derived(field, seconds, value -> instant((double) value)));
            } else if (id != null && !id.equals(field)) {
                layout.derived().add(new Derived(field, id, value -> Optional.of(labels(value))));
            } else if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE && !field.isMapField()) {
                layout.nested().add(field);
            }
        }
        return layout;
    }

    /** The field that has in seconds what this one has as an instant, if there is one. */
    public static @Nullable FieldDescriptor secondsOf(FieldDescriptor field) {
        return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                        && field.getMessageType().equals(Timestamp.getDescriptor())
                ? field.getContainingType().findFieldByName(field.getName().replaceFirst("_time$", "") + "_seconds")
                : null;
    }

    /** To the microsecond, which is about all that a double holds of a time in this century. */
    private static Optional<Timestamp> instant(double seconds) {
        return seconds >= Timestamps.MIN_VALUE.getSeconds() && seconds <= Timestamps.MAX_VALUE.getSeconds()
                ? Optional.of(Timestamps.fromMicros(Math.round(seconds * 1e6)))
                : Optional.empty();
    }

    private static Object labels(Object ids) {
        return ids instanceof List<?> list
                ? list.stream().map(id -> Labels.of((String) id)).toList()
                : Labels.of((String) ids);
    }
}
