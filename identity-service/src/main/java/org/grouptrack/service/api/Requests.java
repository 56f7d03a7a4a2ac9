package org.grouptrack.service.api;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.Timestamp;
import com.google.protobuf.util.Timestamps;
import com.linecorp.armeria.common.QueryParams;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.text.ParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.grouptrack.core.input.Names;
import org.grouptrack.service.internal.answers.Annotations;
import org.grouptrack.service.view.VisitFilter;

/** The checks that requests share. Each failure is INVALID_ARGUMENT, and names the field. */
final class Requests {
    private Requests() {}

    static StatusRuntimeException invalid(String message) {
        return Status.INVALID_ARGUMENT.withDescription(message).asRuntimeException();
    }

    static String required(String field, String value) {
        if (value.isEmpty()) {
            throw invalid(field + " is required");
        }
        return value;
    }

    /** Every number in a request is a count, which cannot be negative, or a time, which must be finite. */
    static void checkNumbers(Message request) {
        request.getAllFields().forEach((field, value) -> {
            if (value instanceof Integer count && count < 0) {
                throw invalid(field.getName() + " cannot be negative, but is " + count);
            }
            if (value instanceof Double time && !Double.isFinite(time)) {
                throw invalid(field.getName() + " must be finite, but is " + time);
            }
            if (value instanceof Timestamp instant && !Timestamps.isValid(instant)) {
                throw invalid(field.getName() + " is no instant of the years 1 to 9999");
            }
        });
    }

    /** A misspelt filter would otherwise be ignored, and the caller would take everything for the matches. */
    static void checkParameters(QueryParams parameters, Message request) {
        parameters.forEach((name, value) -> {
            FieldDescriptor field = field(request, name);
            if (!field.isRepeated() && parameters.getAll(name).size() > 1) {
                throw invalid(name + " can be given only once");
            }
            List<String> choices = switch (field.getJavaType()) {
                case BOOLEAN -> List.of("true", "false");
                case ENUM ->
                    field.getEnumType().getValues().stream()
                            .map(choice -> choice.getName())
                            .toList();
                default -> List.of(value);
            };
            if (!choices.contains(value)) {
                throw invalid(name + " cannot be " + Names.quote(value) + Names.suggestion(value, choices));
            }
        });
    }

    /** Transcoding refuses an instant that it cannot read without saying why. */
    static Status explained(Status status, QueryParams parameters) {
        if (status.getCode() == Status.Code.INVALID_ARGUMENT && status.getDescription() == null) {
            for (Map.Entry<String, String> given : parameters) {
                if (given.getKey().matches("time|.*(Time|_time)") && !isInstant(given.getValue())) {
                    return status.withDescription(given.getKey()
                            + " must be an instant such as 2026-03-01T08:30:00Z, with a + written as %2B, but is "
                            + Names.quote(given.getValue()));
                }
            }
        }
        return status;
    }

    private static boolean isInstant(String text) {
        try {
            return Timestamps.isValid(Timestamps.parse(text));
        } catch (ParseException e) {
            return false;
        }
    }

    /** The field that a query parameter names, in either spelling. */
    static FieldDescriptor field(Message request, String name) {
        List<FieldDescriptor> fields = request.getDescriptorForType().getFields();
        return fields.stream()
                .filter(field ->
                        field.getName().equals(name) || field.getJsonName().equals(name))
                .findFirst()
                .orElseThrow(() -> invalid("unknown parameter " + Names.quote(name)
                        + Names.suggestion(
                                name,
                                fields.stream()
                                        .map(FieldDescriptor::getJsonName)
                                        .toList())));
    }

    static String text(Message message, String name) {
        return (String) message.getField(field(message, name));
    }

    /** The filter that a request's {@code camera} and its start and end make. */
    static VisitFilter visitFilter(Message request, Optional<Boolean> open) {
        double start = seconds(request, "start_time").orElse(Double.NEGATIVE_INFINITY);
        double end = seconds(request, "end_time").orElse(Double.POSITIVE_INFINITY);
        if (start > end) {
            throw invalid(given(request, "start_time") + " is after " + given(request, "end_time"));
        }
        return new VisitFilter(text(request, "camera"), start, end, open);
    }

    /** The time that a request gives in a field of instants, or in its twin in seconds. */
    static OptionalDouble seconds(Message request, String instantName) {
        FieldDescriptor instant = field(request, instantName);
        FieldDescriptor seconds = Objects.requireNonNull(Annotations.secondsOf(instant));
        if (request.hasField(seconds) && request.hasField(instant)) {
            throw invalid("give " + seconds.getName() + " or " + instantName + ", not both");
        }
        if (request.hasField(instant)) {
            Timestamp time = (Timestamp) request.getField(instant);
            return OptionalDouble.of(time.getSeconds() + time.getNanos() / 1e9);
        }
        return request.hasField(seconds)
                ? OptionalDouble.of((double) request.getField(seconds))
                : OptionalDouble.empty();
    }

    private static String given(Message request, String instantName) {
        return request.hasField(field(request, instantName)) ? instantName : instantName.replace("_time", "_seconds");
    }

    /** Runs a search of the view, whose complaints about what was asked are the caller's to mend. */
    static <T> T checked(Supplier<T> search) {
        try {
            return search.get();
        } catch (IllegalArgumentException e) {
            throw invalid(String.valueOf(e.getMessage()));
        }
    }

    /** The fields that are set, as text for the audit log. */
    static Map<String, String> describe(Message request) {
        Map<String, String> fields = new LinkedHashMap<>();
        request.getAllFields()
                .forEach((field, value) -> fields.put(
                        field.getJsonName(),
                        value instanceof Timestamp instant && Timestamps.isValid(instant)
                                ? Timestamps.toString(instant)
                                : value.toString()));
        return fields;
    }
}
