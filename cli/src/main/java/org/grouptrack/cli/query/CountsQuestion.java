package org.grouptrack.cli.query;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.cli.internal.Table;
import org.grouptrack.v1.Counts;
import org.grouptrack.v1.CountsBy;
import org.grouptrack.v1.GroupIdentityServiceGrpc.GroupIdentityServiceBlockingStub;
import org.grouptrack.v1.ListCountsRequest;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code grouptrack query counts}. */
@Command(
        name = "counts",
        description = "Counts people and groups over time, by default in the whole site and its last hour.",
        footer = "%nExample:%n  grouptrack query counts --by area --step 600 --format csv > areas.csv")
final class CountsQuestion extends Question {

    enum Place {
        CAMERA,
        AREA
    }

    @Option(names = "--by", paramLabel = "PLACE", description = "camera or area: count in each.")
    private @Nullable Place by;

    @Option(names = "--camera", paramLabel = "ID", description = "In this camera.")
    private String camera = "";

    @Option(names = "--area", paramLabel = "NAME", description = "In this area.")
    private String area = "";

    @Mixin
    private Interval interval;

    @Option(
            names = "--step",
            paramLabel = "SECONDS",
            description = "The length of a step (default: up to about 120 steps).")
    private int step;

    @Option(names = "--sizes", description = "Show how many groups of each size were seen, instead of the steps.")
    private boolean sizes;

    @Override
    Answer ask(Supplier<GroupIdentityServiceBlockingStub> service) {
        var request =
                ListCountsRequest.newBuilder().setCamera(camera).setArea(area).setStepSeconds(step);
        if (by != null) {
            request.setBy(by == Place.CAMERA ? CountsBy.COUNTS_BY_CAMERA : CountsBy.COUNTS_BY_AREA);
        }
        interval.applyTo(request::setStartSeconds, request::setEndSeconds);
        var all = Pages.join(request.build(), 0, page -> service.get().listCounts(page));
        return new Answer(
                all,
                new Table(
                        sizes
                                ? List.of("camera", "area", "size", "identities")
                                : List.of("camera", "area", "start", "mean_people", "mean_groups"),
                        all.getCountsList().stream()
                                .flatMap(sizes ? CountsQuestion::sizes : CountsQuestion::steps)
                                .toList()));
    }

    private static Stream<List<Object>> steps(Counts place) {
        return place.getStepsList().stream()
                .map(step -> List.of(
                        place.getCamera(),
                        place.getArea(),
                        Tables.time(step.getStartSeconds()),
                        Table.rounded(step.getMeanPeople(), 2),
                        Table.rounded(step.getMeanGroups(), 2)));
    }

    private static Stream<List<Object>> sizes(Counts place) {
        int largest = place.getSizeCountsCount();
        return IntStream.rangeClosed(1, largest)
                .mapToObj(size -> List.of(
                        place.getCamera(),
                        place.getArea(),
                        size < largest ? size : size + " or more",
                        place.getSizeCounts(size - 1)));
    }
}
