package org.grouptrack.service.api;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.grouptrack.core.input.Names;
import org.grouptrack.service.view.Cameras;
import org.grouptrack.service.view.IdentityFilter;
import org.grouptrack.service.view.Position;
import org.grouptrack.service.view.Queries;
import org.grouptrack.service.view.VisitFilter;
import org.grouptrack.v1.Camera;
import org.grouptrack.v1.CameraLayout;
import org.grouptrack.v1.Counts;
import org.grouptrack.v1.CountsBy;
import org.grouptrack.v1.IdentityView;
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
import org.grouptrack.wire.internal.Layouts;

/** The list calls: from a request to its filters, and from the view's records to one page. */
record Lists(Queries queries, Cameras cameras, List<String> areas) {
    ListIdentitiesResponse identities(ListIdentitiesRequest request) {
        int maxSize = request.getMaxSize() == 0 ? Integer.MAX_VALUE : request.getMaxSize();
        if (request.getMinSize() > maxSize) {
            throw Requests.invalid("min_size is above max_size");
        }
        IdentityFilter filter = new IdentityFilter(
                Requests.visitFilter(
                        request, request.hasPresent() ? Optional.of(request.getPresent()) : Optional.empty()),
                request.getZone(),
                request.getMinSize(),
                maxSize,
                request.getMinCameras());
        Paging paging = new Paging(request);
        boolean full = request.getView() == IdentityView.IDENTITY_VIEW_FULL;
        var page = paging.cut(
                request.getSearch().isBlank()
                        ? queries.identities(filter, paging.after(), full)
                        : Requests.checked(
                                () -> queries.identitiesNamed(request.getSearch(), filter, paging.after(), full)),
                identity -> new Position(identity.getFirstSeenSeconds(), identity.getId()));
        return ListIdentitiesResponse.newBuilder()
                .addAllIdentities(page.records())
                .setNextPageToken(page.nextToken())
                .build();
    }

    ListVisitsResponse visits(ListVisitsRequest request) {
        VisitFilter filter =
                Requests.visitFilter(request, request.hasOpen() ? Optional.of(request.getOpen()) : Optional.empty());
        Paging paging = new Paging(request);
        var page = paging.cut(
                queries.visits(request.getIdentityId(), filter, paging.after()),
                visit -> new Position(visit.getStartSeconds(), visit.getId()));
        return ListVisitsResponse.newBuilder()
                .addAllVisits(page.records())
                .setNextPageToken(page.nextToken())
                .build();
    }

    ListAlertsResponse alerts(ListAlertsRequest request) {
        VisitFilter filter =
                Requests.visitFilter(request, request.hasOpen() ? Optional.of(request.getOpen()) : Optional.empty());
        Paging paging = new Paging(request);
        var page = paging.cut(
                queries.alerts(request.getRule(), request.getIdentityId(), filter, paging.after()),
                alert -> new Position(alert.getRaisedSeconds(), alert.getId()));
        return ListAlertsResponse.newBuilder()
                .addAllAlerts(page.records())
                .setNextPageToken(page.nextToken())
                .build();
    }

    ListCountsResponse counts(ListCountsRequest request) {
        VisitFilter interval = Requests.visitFilter(request, Optional.empty());
        Paging paging = new Paging(request);
        Function<Counts, String> name = place -> "/" + place.getCamera() + place.getArea();
        Stream<Counts> places = places(request)
                .filter(place -> name.apply(place).compareTo(paging.after().id()) > 0)
                .sorted(Comparator.comparing(name));
        var page = Requests.checked(() -> queries.counts(
                places,
                interval.start(),
                interval.end(),
                request.getStepSeconds(),
                counts -> paging.cut(counts, place -> new Position(0, name.apply(place)))));
        return ListCountsResponse.newBuilder()
                .addAllCounts(page.records())
                .setNextPageToken(page.nextToken())
                .build();
    }

    private Stream<Counts> places(ListCountsRequest request) {
        boolean byCamera = request.getBy() == CountsBy.COUNTS_BY_CAMERA
                || !request.getCamera().isEmpty();
        boolean byArea =
                request.getBy() == CountsBy.COUNTS_BY_AREA || !request.getArea().isEmpty();
        if (byCamera && byArea) {
            throw Requests.invalid("counts are by camera or by area, not both");
        }
        if (byCamera) {
            return chosen(
                            "camera",
                            request.getCamera(),
                            cameras.all().stream().map(Camera::getId).toList())
                    .map(id -> Counts.newBuilder().setCamera(id).build());
        }
        return byArea
                ? chosen("area", request.getArea(), areas)
                        .map(area -> Counts.newBuilder().setArea(area).build())
                : Stream.of(Counts.getDefaultInstance());
    }

    /** Zeros for a misspelt name would pass for an empty place. */
    private static Stream<String> chosen(String kind, String name, List<String> all) {
        if (!name.isEmpty() && !all.contains(name)) {
            throw Requests.invalid("the site has no " + kind + " " + Names.quote(name) + Names.suggestion(name, all));
        }
        return name.isEmpty() ? all.stream() : Stream.of(name);
    }

    ListCamerasResponse cameras(ListCamerasRequest request) {
        var page = new Paging(request).cutByKey(camerasOf(request.getZone()), Camera::getId);
        return ListCamerasResponse.newBuilder()
                .addAllCameras(page.records())
                .setNextPageToken(page.nextToken())
                .build();
    }

    ListRoutesResponse routes(ListRoutesRequest request) {
        List<CameraLayout> layouts = camerasOf(request.getZone())
                .map(camera -> camera.getStatus().getLayout().toBuilder()
                        .setCamera(camera.getId())
                        .build())
                .toList();
        var page = new Paging(request).cutByKey(Layouts.withIsolation(layouts).stream(), CameraLayout::getCamera);
        return ListRoutesResponse.newBuilder()
                .addAllCameras(page.records())
                .setNextPageToken(page.nextToken())
                .build();
    }

    private Stream<Camera> camerasOf(String zone) {
        return cameras.all().stream().filter(camera -> zone.isEmpty() || zone.equals(camera.getZone()));
    }

    ListFlowsResponse flows(ListFlowsRequest request) {
        VisitFilter filter = Requests.visitFilter(request, Optional.empty());
        Paging paging = new Paging(request);
        var page = paging.cut(
                queries.flows(filter, paging.after()),
                flow -> Position.ofFlow(flow.getFromCamera(), flow.getToCamera()));
        return ListFlowsResponse.newBuilder()
                .addAllFlows(page.records())
                .setNextPageToken(page.nextToken())
                .build();
    }
}
