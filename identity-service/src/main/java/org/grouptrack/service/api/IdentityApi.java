package org.grouptrack.service.api;

import com.google.protobuf.Message;
import com.google.protobuf.util.Timestamps;
import com.linecorp.armeria.server.ServiceRequestContext;
import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.grouptrack.core.input.Names;
import org.grouptrack.service.access.Caller;
import org.grouptrack.service.feed.ErasureWriter;
import org.grouptrack.service.view.Queries;
import org.grouptrack.v1.CatchUpRequest;
import org.grouptrack.v1.CatchUpResponse;
import org.grouptrack.v1.EraseIdentityRequest;
import org.grouptrack.v1.EraseIdentityResponse;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.GetPlanRequest;
import org.grouptrack.v1.GetSiteRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.ListAlertsRequest;
import org.grouptrack.v1.ListAlertsResponse;
import org.grouptrack.v1.ListCamerasRequest;
import org.grouptrack.v1.ListCamerasResponse;
import org.grouptrack.v1.ListCountsRequest;
import org.grouptrack.v1.ListCountsResponse;
import org.grouptrack.v1.ListFlowsRequest;
import org.grouptrack.v1.ListFlowsResponse;
import org.grouptrack.v1.ListIdentitiesRequest;
import org.grouptrack.v1.ListIdentitiesResponse;
import org.grouptrack.v1.ListRoutesRequest;
import org.grouptrack.v1.ListRoutesResponse;
import org.grouptrack.v1.ListVisitsRequest;
import org.grouptrack.v1.ListVisitsResponse;
import org.grouptrack.v1.LookupObservationRequest;
import org.grouptrack.v1.LookupTrackRequest;
import org.grouptrack.v1.Plan;
import org.grouptrack.v1.Site;
import org.grouptrack.v1.WatchAlertsRequest;
import org.grouptrack.v1.WatchAlertsResponse;
import org.grouptrack.v1.WatchEventsRequest;
import org.grouptrack.v1.WatchEventsResponse;

/**
 * The calls of the service. Look-ups run on the network thread, since they read a few records; lists run on a small
 * pool, so that a heavy search cannot hold a look-up back.
 */
final class IdentityApi extends GroupIdentityServiceGrpc.GroupIdentityServiceImplBase {
    private final Lists lists;
    private final Queries queries;
    private final SiteDescription site;
    private final Freshness freshness;
    private final Watches watches;
    private final ErasureWriter erasures;
    private final Calls calls;
    private final Executor scans;

    IdentityApi(
            Lists lists,
            SiteDescription site,
            Freshness freshness,
            Watches watches,
            ErasureWriter erasures,
            Calls calls,
            Executor scans) {
        this.lists = lists;
        this.queries = lists.queries();
        this.site = site;
        this.freshness = freshness;
        this.watches = watches;
        this.erasures = erasures;
        this.calls = calls;
        this.scans = scans;
    }

    @Override
    public void getIdentity(GetIdentityRequest request, StreamObserver<Identity> observer) {
        calls.answer(request, observer, () -> {
            String id = Requests.required("id", request.getId());
            return freshness.find(() -> queries.identity(id), () -> noIdentity(id));
        });
    }

    @Override
    public void lookupObservation(LookupObservationRequest request, StreamObserver<Identity> observer) {
        calls.answer(request, observer, () -> {
            String id = Requests.required("observation_id", request.getObservationId());
            return freshness.find(
                    () -> queries.ofObservation(id), () -> "no identity has the observation " + Names.quote(id));
        });
    }

    @Override
    public void lookupTrack(LookupTrackRequest request, StreamObserver<Identity> observer) {
        calls.answer(request, observer, () -> {
            String camera = Requests.required("camera", request.getCamera());
            String track = Requests.required("track", request.getTrack());
            OptionalDouble time = Requests.seconds(request, "time");
            return freshness.find(
                    () -> queries.ofTrack(camera, track, time),
                    () -> "no identity has the track " + Names.quote(track) + " of camera " + Names.quote(camera)
                            + (time.isPresent() ? " at that time" : ""));
        });
    }

    @Override
    public void listIdentities(ListIdentitiesRequest request, StreamObserver<ListIdentitiesResponse> observer) {
        scan(request, observer, () -> lists.identities(request));
    }

    @Override
    public void listVisits(ListVisitsRequest request, StreamObserver<ListVisitsResponse> observer) {
        scan(request, observer, () -> lists.visits(request));
    }

    @Override
    public void listCameras(ListCamerasRequest request, StreamObserver<ListCamerasResponse> observer) {
        scan(request, observer, () -> lists.cameras(request));
    }

    @Override
    public void listRoutes(ListRoutesRequest request, StreamObserver<ListRoutesResponse> observer) {
        scan(request, observer, () -> lists.routes(request));
    }

    @Override
    public void listFlows(ListFlowsRequest request, StreamObserver<ListFlowsResponse> observer) {
        scan(request, observer, () -> lists.flows(request));
    }

    @Override
    public void listCounts(ListCountsRequest request, StreamObserver<ListCountsResponse> observer) {
        scan(request, observer, () -> lists.counts(request));
    }

    @Override
    public void listAlerts(ListAlertsRequest request, StreamObserver<ListAlertsResponse> observer) {
        scan(request, observer, () -> lists.alerts(request));
    }

    @Override
    public void getPlan(GetPlanRequest request, StreamObserver<Plan> observer) {
        scan(request, observer, site::plan);
    }

    @Override
    public void getSite(GetSiteRequest request, StreamObserver<Site> observer) {
        boolean admin = Caller.of(ServiceRequestContext.current()).isAdmin();
        scan(request, observer, () -> site.now().setCallerIsAdmin(admin).build());
    }

    @Override
    public void watchEvents(WatchEventsRequest request, StreamObserver<WatchEventsResponse> observer) {
        watches.start(ServiceRequestContext.current(), request, new GrpcOutlet<>(observer, WatchEventsResponse.class));
    }

    @Override
    public void watchAlerts(WatchAlertsRequest request, StreamObserver<WatchAlertsResponse> observer) {
        watches.start(ServiceRequestContext.current(), request, new GrpcOutlet<>(observer, WatchAlertsResponse.class));
    }

    @Override
    public void catchUp(CatchUpRequest request, StreamObserver<CatchUpResponse> observer) {
        calls.answer(
                request, observer, () -> freshness.catchUp().thenApply(done -> CatchUpResponse.getDefaultInstance()));
    }

    @Override
    public void eraseIdentity(EraseIdentityRequest request, StreamObserver<EraseIdentityResponse> observer) {
        ServiceRequestContext context = ServiceRequestContext.current();
        calls.answer(request, observer, () -> {
            if (!Caller.of(context).isAdmin()) {
                throw Status.PERMISSION_DENIED
                        .withDescription("erasing needs an admin's token")
                        .asRuntimeException();
            }
            String id = Requests.required("id", request.getId());
            return freshness
                    .find(() -> queries.erasureOf(id), () -> noIdentity(id))
                    .thenApplyAsync(this::erase, context.blockingTaskExecutor());
        });
    }

    /** The erasure reaches this replica's view as it does every other: through Kafka, so it outlives a restart. */
    private EraseIdentityResponse erase(Erasure erasure) {
        erasures.write(erasure.toBuilder()
                .setRequestTime(Timestamps.fromMillis(System.currentTimeMillis()))
                .build());
        freshness
                .catchUp()
                .exceptionally(behind -> {
                    if (queries.knows(erasure.getIdentityId())) {
                        throw Status.UNAVAILABLE
                                .withDescription("the erasure is recorded, but this replica has not applied it yet")
                                .asRuntimeException();
                    }
                    return null;
                })
                .join();
        return EraseIdentityResponse.newBuilder()
                .setId(erasure.getIdentityId())
                .setVisitCount(erasure.getVisitIdsCount())
                .build();
    }

    private <T extends Message> void scan(Message request, StreamObserver<T> observer, Supplier<T> work) {
        ServiceRequestContext context = ServiceRequestContext.current();
        calls.answer(request, observer, () -> {
            freshness.requireReady();
            return CompletableFuture.supplyAsync(
                    () -> {
                        if (context.isCancelled()) {
                            throw Status.CANCELLED.asRuntimeException();
                        }
                        T answer = work.get();
                        // The view may have been emptied for a rebuild while the call waited.
                        freshness.requireReady();
                        return answer;
                    },
                    scans);
        });
    }

    private static String noIdentity(String id) {
        return "there is no identity " + Names.quote(id) + "; it may have expired or been erased";
    }
}
