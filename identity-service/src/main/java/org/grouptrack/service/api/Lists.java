package org.grouptrack.service.api;

import java.util.Optional;
import org.grouptrack.service.view.Cameras;
import org.grouptrack.service.view.IdentityFilter;
import org.grouptrack.service.view.Position;
import org.grouptrack.service.view.Queries;
import org.grouptrack.service.view.VisitFilter;
import org.grouptrack.v1.Camera;
import org.grouptrack.v1.IdentityView;
import org.grouptrack.v1.ListCamerasRequest;
import org.grouptrack.v1.ListCamerasResponse;
import org.grouptrack.v1.ListFlowsRequest;
import org.grouptrack.v1.ListFlowsResponse;
import org.grouptrack.v1.ListIdentitiesRequest;
import org.grouptrack.v1.ListIdentitiesResponse;
import org.grouptrack.v1.ListVisitsRequest;
import org.grouptrack.v1.ListVisitsResponse;

/** The list calls: from a request to its filters, and from the view's records to one page. */
record Lists(Queries queries, Cameras cameras) {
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
        var page = paging.cut(
                queries.identities(filter, paging.after(), request.getView() == IdentityView.IDENTITY_VIEW_FULL),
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

    ListCamerasResponse cameras(ListCamerasRequest request) {
        String zone = request.getZone();
        var page = new Paging(request)
                .cutByKey(
                        cameras.all().stream().filter(camera -> zone.isEmpty() || zone.equals(camera.getZone())),
                        Camera::getId);
        return ListCamerasResponse.newBuilder()
                .addAllCameras(page.records())
                .setNextPageToken(page.nextToken())
                .build();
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
