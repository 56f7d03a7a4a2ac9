package org.grouptrack.service.access;

import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpRequest;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.RequestHeaders;
import com.linecorp.armeria.server.DecoratingHttpServiceFunction;
import com.linecorp.armeria.server.HttpService;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.grouptrack.core.input.Names;

/**
 * Stands before every route, whatever its protocol. Probes pass unchecked. Everything else must name this host, come
 * from no other origin and keep to the request rate; and all but the listed open paths need a token.
 */
public final class Gate implements DecoratingHttpServiceFunction {
    private static final Set<String> PROBES =
            Set.of("/healthz", "/readyz", "/grpc.health.v1.Health/Check", "/grpc.health.v1.Health/Watch");

    private final Policy policy;
    private final Set<String> openPaths;
    private final AuditLog audit;
    private final MeterRegistry meters;
    private final RateLimit rate;

    /** One entry a second says that a caller is over the limit; one for each request would let it fill the disk. */
    private final RateLimit floodEntries = new RateLimit(1, System::nanoTime);

    public Gate(Policy policy, Set<String> openPaths, AuditLog audit, MeterRegistry meters) {
        this.policy = policy;
        this.openPaths = Set.copyOf(openPaths);
        this.audit = audit;
        this.meters = meters;
        this.rate = new RateLimit(policy.requestsPerSecond(), System::nanoTime);
    }

    @Override
    public HttpResponse serve(HttpService next, ServiceRequestContext context, HttpRequest request) throws Exception {
        if (PROBES.contains(context.path())) {
            return next.serve(context, request);
        }
        RequestHeaders headers = request.headers();
        Caller caller = policy.callerOf(headers.get(HttpHeaderNames.AUTHORIZATION));
        caller.attachTo(context);
        Object source = List.of(caller, context.remoteAddress().getAddress());
        boolean inRate = rate.admits(source);
        Status verdict = inRate
                ? judge(headers, caller, openPaths.contains(context.path()))
                : Status.RESOURCE_EXHAUSTED.withDescription(
                        "over the limit of " + policy.requestsPerSecond() + " requests a second; slow down");
        if (verdict.isOk()) {
            return next.serve(context, request);
        }
        meters.counter(
                        "grouptrack.service.refusals",
                        "status",
                        verdict.getCode().name())
                .increment();
        if (inRate || floodEntries.admits(source)) {
            audit.record(context, request.method() + " " + context.path(), Map.of(), verdict.getCode());
        }
        return Refusals.to(headers, verdict);
    }

    private Status judge(RequestHeaders headers, Caller caller, boolean open) {
        String authority = Objects.requireNonNullElse(headers.authority(), "");
        if (!policy.allowsHost(authority)) {
            return Status.PERMISSION_DENIED.withDescription(
                    "the host " + Names.quote(authority) + " is not among service.allowed-hosts");
        }
        if (isCrossOrigin(headers, authority, open)) {
            return Status.PERMISSION_DENIED.withDescription("requests from another origin are not allowed");
        }
        if (!open && caller.role() == Caller.Role.NONE) {
            return Status.UNAUTHENTICATED.withDescription("this needs a valid token in 'Authorization: Bearer'");
        }
        return Status.OK;
    }

    /** Browsers send no Origin with a plain image or link, but do say where it came from. Links may open pages. */
    private static boolean isCrossOrigin(RequestHeaders headers, String authority, boolean open) {
        String origin = headers.get(HttpHeaderNames.ORIGIN);
        if (origin != null) {
            return !origin.equalsIgnoreCase("http://" + authority) && !origin.equalsIgnoreCase("https://" + authority);
        }
        return !open && headers.get(HttpHeaderNames.SEC_FETCH_SITE, "").endsWith("-site");
    }
}
