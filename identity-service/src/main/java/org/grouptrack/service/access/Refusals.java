package org.grouptrack.service.access;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.linecorp.armeria.common.HttpData;
import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.RequestHeaders;
import com.linecorp.armeria.common.ResponseHeaders;
import com.linecorp.armeria.common.ResponseHeadersBuilder;
import com.linecorp.armeria.common.grpc.protocol.GrpcHeaderNames;
import com.linecorp.armeria.common.grpc.protocol.StatusMessageEscaper;
import io.grpc.Status;
import java.util.Objects;

/** A failed call's answer, in the form that its protocol expects. */
public final class Refusals {
    private Refusals() {}

    /** A gRPC status for a gRPC request, and JSON for any other. */
    static HttpResponse to(RequestHeaders request, Status status) {
        MediaType type = request.contentType();
        if (type == null || !type.subtype().startsWith("grpc")) {
            return json(status);
        }
        return HttpResponse.of(ResponseHeaders.builder(HttpStatus.OK)
                .contentType(type)
                .addInt(GrpcHeaderNames.GRPC_STATUS, status.getCode().value())
                .add(GrpcHeaderNames.GRPC_MESSAGE, StatusMessageEscaper.escape(message(status)))
                .endOfStream(true)
                .build());
    }

    public static HttpResponse json(Status status) {
        return HttpResponse.of(headers(status), HttpData.ofUtf8(body(status)));
    }

    public static ResponseHeaders headers(Status status) {
        ResponseHeadersBuilder headers =
                ResponseHeaders.builder(httpStatus(status)).contentType(MediaType.JSON_UTF_8);
        switch (status.getCode()) {
            case UNAUTHENTICATED -> headers.add(HttpHeaderNames.WWW_AUTHENTICATE, "Bearer");
            case RESOURCE_EXHAUSTED, UNAVAILABLE -> headers.add(HttpHeaderNames.RETRY_AFTER, "1");
            default -> {}
        }
        return headers.build();
    }

    /** The error object of Google's API guidelines. */
    public static String body(Status status) {
        return body(httpStatus(status), status.getCode(), message(status));
    }

    /** The same, for a failure whose HTTP status is given. */
    public static String body(HttpStatus http, Status.Code code, String message) {
        var root = JsonNodeFactory.instance.objectNode();
        root.putObject("error")
                .put("code", http.code())
                .put("status", code.name())
                .put("message", message);
        return root.toString();
    }

    private static String message(Status status) {
        return Objects.requireNonNullElse(
                status.getDescription(), status.getCode().name());
    }

    private static HttpStatus httpStatus(Status status) {
        return switch (status.getCode()) {
            case INVALID_ARGUMENT, OUT_OF_RANGE, FAILED_PRECONDITION -> HttpStatus.BAD_REQUEST;
            case UNAUTHENTICATED -> HttpStatus.UNAUTHORIZED;
            case PERMISSION_DENIED -> HttpStatus.FORBIDDEN;
            case NOT_FOUND -> HttpStatus.NOT_FOUND;
            case RESOURCE_EXHAUSTED -> HttpStatus.TOO_MANY_REQUESTS;
            case UNIMPLEMENTED -> HttpStatus.NOT_IMPLEMENTED;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
            case DEADLINE_EXCEEDED -> HttpStatus.GATEWAY_TIMEOUT;
            default -> HttpStatus.INTERNAL_SERVER_ERROR;
        };
    }
}
