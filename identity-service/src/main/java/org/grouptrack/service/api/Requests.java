package org.grouptrack.service.api;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.linecorp.armeria.common.QueryParams;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grouptrack.core.input.Names;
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

    /** The filter that a request's {@code camera}, {@code start_seconds} and {@code end_seconds} make. */
    static VisitFilter visitFilter(Message request, Optional<Boolean> open) {
        double start = seconds(request, "start_seconds", Double.NEGATIVE_INFINITY);
        double end = seconds(request, "end_seconds", Double.POSITIVE_INFINITY);
        if (start > end) {
            throw invalid("start_seconds is after end_seconds");
        }
        return new VisitFilter((String) request.getField(field(request, "camera")), start, end, open);
    }

    private static double seconds(Message request, String name, double whenUnset) {
        FieldDescriptor field = field(request, name);
        return request.hasField(field) ? (double) request.getField(field) : whenUnset;
    }

    /** The fields that are set, as text for the audit log. */
    static Map<String, String> describe(Message request) {
        Map<String, String> fields = new LinkedHashMap<>();
        request.getAllFields().forEach((field, value) -> fields.put(field.getJsonName(), value.toString()));
        return fields;
    }
}
