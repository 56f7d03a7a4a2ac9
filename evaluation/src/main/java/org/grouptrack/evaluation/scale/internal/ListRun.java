package org.grouptrack.evaluation.scale.internal;

import com.google.protobuf.Message;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.grouptrack.v1.CountsBy;
import org.grouptrack.v1.GetIdentityRequest;
import org.grouptrack.v1.GetSiteRequest;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.IdentityView;
import org.grouptrack.v1.ListCamerasRequest;
import org.grouptrack.v1.ListCountsRequest;
import org.grouptrack.v1.ListFlowsRequest;
import org.grouptrack.v1.ListIdentitiesRequest;
import org.grouptrack.v1.ListVisitsRequest;

/**
 * Asks a service that holds {@link MadeUpIdentities} for the first page of each kind of list, with cameras and times
 * drawn at random. Filters that nothing passes are among them, since those are what a scan is slowest at.
 */
public final class ListRun {
    private static final int WARM_CALLS = 20;
    private static final int TIMED_CALLS = 100;
    private static final int COMPARED_GETS = 1_000;
    private static final double HOUR_SECONDS = 3_600;
    private static final double WEEK_SECONDS = 7 * 24 * HOUR_SECONDS;

    private final List<String> cameras;
    private final int stored;
    private final Random random = new Random();
    private final Map<String, Function<GroupIdentityServiceBlockingStub, Message>> lists = new LinkedHashMap<>();

    /** For a service that holds at least the first {@code stored} identities. */
    public ListRun(List<String> cameras, int stored) {
        this.cameras = cameras;
        this.stored = stored;
        identities("no filter", request -> request);
        identities("in full", request -> request.setView(IdentityView.IDENTITY_VIEW_FULL));
        identities("by camera", request -> request.setCamera(camera()));
        identities(
                "by an hour",
                request -> request.setEndSeconds(time()).setStartSeconds(request.getEndSeconds() - HOUR_SECONDS));
        identities(
                "by camera, time and size",
                request -> request.setCamera(camera()).setEndSeconds(time()).setMinSize(4));
        identities("in view", request -> request.setPresent(true));
        identities("not in view, by zone", request -> request.setPresent(false).setZone("main"));
        identities("of a size that none has", request -> request.setMinSize(9));
        identities("of a zone that has none", request -> request.setZone("other"));
        identities("by more cameras than any", request -> request.setMinCameras(3));
        visits("no filter", request -> request);
        visits("by camera and time", request -> request.setCamera(camera()).setEndSeconds(time()));
        visits("by a second", request -> request.setEndSeconds(time()).setStartSeconds(request.getEndSeconds() - 1));
        visits("open", request -> request.setOpen(true));
        visits("by identity", request -> request.setIdentityId(id()));
        lists.put("cameras", stub -> stub.listCameras(ListCamerasRequest.getDefaultInstance()));
        flows("a week", request -> request);
        flows("a week, by camera", request -> request.setCamera(camera()));
        flows("a week, 1,000 to a page", request -> request.setPageSize(1_000));
        counts("a week, of the site", request -> request);
        counts("a week, of a camera", request -> request.setCamera(camera()));
        counts("a week, of each camera", request -> request.setBy(CountsBy.COUNTS_BY_CAMERA));
    }

    private void identities(String name, UnaryOperator<ListIdentitiesRequest.Builder> filter) {
        lists.put(
                "identities, " + name,
                stub -> stub.listIdentities(
                        filter.apply(ListIdentitiesRequest.newBuilder()).build()));
    }

    private void visits(String name, UnaryOperator<ListVisitsRequest.Builder> filter) {
        lists.put(
                "visits, " + name,
                stub -> stub.listVisits(
                        filter.apply(ListVisitsRequest.newBuilder()).build()));
    }

    private void flows(String name, UnaryOperator<ListFlowsRequest.Builder> filter) {
        lists.put("flows, " + name, stub -> {
            double end = MadeUpIdentities.firstSeen(stored) - random.nextDouble(HOUR_SECONDS);
            return stub.listFlows(filter.apply(ListFlowsRequest.newBuilder())
                    .setStartSeconds(end - WEEK_SECONDS + 2 * HOUR_SECONDS)
                    .setEndSeconds(end)
                    .build());
        });
    }

    private void counts(String name, UnaryOperator<ListCountsRequest.Builder> filter) {
        lists.put("counts, " + name, stub -> {
            double end = MadeUpIdentities.firstSeen(stored) - HOUR_SECONDS;
            return stub.listCounts(filter.apply(ListCountsRequest.newBuilder())
                    .setStartSeconds(end - WEEK_SECONDS)
                    .setEndSeconds(end)
                    .build());
        });
    }

    private String camera() {
        return cameras.get(random.nextInt(cameras.size()));
    }

    private double time() {
        return MadeUpIdentities.firstSeen(random.nextInt(stored));
    }

    private String id() {
        return MadeUpIdentities.id(random.nextInt(stored));
    }

    /** How long one call took, and how many records its page held. */
    public record Call(double millis, int records) {}

    /** Makes calls one after the other, and gives them by kind of list. */
    public Map<String, List<Call>> time(GroupIdentityServiceBlockingStub stub) {
        random.setSeed(1);
        Map<String, List<Call>> calls = new LinkedHashMap<>();
        for (int round = -WARM_CALLS; round < TIMED_CALLS; round++) {
            for (var list : lists.entrySet()) {
                long began = System.nanoTime();
                Message page = list.getValue().apply(stub);
                Call call = new Call(
                        (System.nanoTime() - began) / 1e6,
                        page.getRepeatedFieldCount(page.getDescriptorForType().findFieldByNumber(1)));
                if (round >= 0) {
                    calls.computeIfAbsent(list.getKey(), name -> new ArrayList<>())
                            .add(call);
                }
            }
        }
        return calls;
    }

    /** The answers to the same questions each time: every list, the site's totals, and gets by id. */
    public List<Message> answers(GroupIdentityServiceBlockingStub stub) {
        random.setSeed(2);
        List<Message> answers = new ArrayList<>();
        lists.values().forEach(list -> answers.add(list.apply(stub)));
        answers.add(stub.getSite(GetSiteRequest.getDefaultInstance()).toBuilder()
                .clearStalenessSeconds()
                .build());
        for (int i = 0; i < COMPARED_GETS; i++) {
            answers.add(
                    stub.getIdentity(GetIdentityRequest.newBuilder().setId(id()).build()));
        }
        return answers;
    }
}
