package org.grouptrack.service;

import com.google.common.base.Throwables;
import com.linecorp.armeria.common.AggregatedHttpResponse;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import com.linecorp.armeria.common.MediaType;
import com.linecorp.armeria.common.RequestHeaders;
import com.linecorp.armeria.server.ServerErrorHandler;
import com.linecorp.armeria.server.ServiceConfig;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import org.grouptrack.service.access.Refusals;
import org.jspecify.annotations.Nullable;

/** Gives the failures that happen before a call, such as an unknown path or an unreadable number, the API's form. */
final class HttpErrors implements ServerErrorHandler {
    @Override
    public @Nullable HttpResponse onServiceException(ServiceRequestContext context, Throwable cause) {
        return Throwables.getRootCause(cause) instanceof NumberFormatException unreadable
                ? Refusals.json(Status.INVALID_ARGUMENT.withDescription(
                        "a parameter must be a number, and times are seconds since 1970: " + unreadable.getMessage()))
                : null;
    }

    @Override
    public AggregatedHttpResponse renderStatus(
            @Nullable ServiceRequestContext context,
            ServiceConfig config,
            @Nullable RequestHeaders headers,
            HttpStatus status,
            @Nullable String description,
            @Nullable Throwable cause) {
        Status.Code code = switch (status.code()) {
            case 404 -> Status.Code.NOT_FOUND;
            case 405, 501 -> Status.Code.UNIMPLEMENTED;
            case 413, 431 -> Status.Code.RESOURCE_EXHAUSTED;
            case 503 -> Status.Code.UNAVAILABLE;
            default -> status.isClientError() ? Status.Code.INVALID_ARGUMENT : Status.Code.INTERNAL;
        };
        String message = description == null ? status.reasonPhrase() : description;
        return AggregatedHttpResponse.of(status, MediaType.JSON_UTF_8, Refusals.body(status, code, message));
    }
}
