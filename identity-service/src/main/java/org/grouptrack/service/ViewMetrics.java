package org.grouptrack.service;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.grouptrack.service.feed.Follower;
import org.grouptrack.service.view.Cameras;
import org.grouptrack.service.view.Queries;
import org.grouptrack.v1.Camera;
import org.grouptrack.v1.CameraProblem;
import org.grouptrack.v1.CameraStatus;

/** The view's size and freshness, and each camera's health, as gauges. None says anything of a group. */
final class ViewMetrics {
    private record CameraGauge(MultiGauge gauge, Predicate<Camera> known, ToDoubleFunction<Camera> value) {}

    private final Cameras cameras;
    private final MeterRegistry meters;
    private final MultiGauge problems;
    private final List<CameraGauge> gauges = new ArrayList<>();

    ViewMetrics(Queries queries, Cameras cameras, Follower follower, MeterRegistry meters) {
        this.cameras = cameras;
        this.meters = meters;
        Gauge.builder("grouptrack.service.identities", queries::identityCount).register(meters);
        Gauge.builder("grouptrack.service.visits", queries::visitCount).register(meters);
        Gauge.builder("grouptrack.service.ready", () -> follower.isReady() ? 1 : 0)
                .register(meters);
        Gauge.builder(
                        "grouptrack.service.staleness.seconds",
                        () -> follower.staleness().toMillis() / 1e3)
                .register(meters);
        problems = MultiGauge.builder("grouptrack.camera.problem")
                .description("1 for each kind of problem that a camera has just now")
                .register(meters);
        add("idle", camera -> true, camera -> isSilent(camera.getStatus().getState()) ? 1 : 0);
        add("lag.seconds", Camera::hasLagSeconds, Camera::getLagSeconds);
        add("rejected.records", camera -> true, camera -> camera.getStatus().getRejectedCount());
        add(
                "clock.offset.seconds",
                camera -> camera.getStatus().hasClockOffsetSeconds(),
                camera -> camera.getStatus().getClockOffsetSeconds());
    }

    private static boolean isSilent(CameraStatus.State state) {
        return state != CameraStatus.State.LIVE && state != CameraStatus.State.ENDED;
    }

    private void add(String name, Predicate<Camera> known, ToDoubleFunction<Camera> value) {
        gauges.add(
                new CameraGauge(MultiGauge.builder("grouptrack.camera." + name).register(meters), known, value));
    }

    /** Brings the cameras' gauges up to date; call it before a scrape. */
    synchronized void refresh() {
        List<Camera> all = cameras.all();
        for (CameraGauge each : gauges) {
            List<MultiGauge.Row<?>> rows = new ArrayList<>();
            all.stream()
                    .filter(each.known())
                    .forEach(camera -> rows.add(MultiGauge.Row.of(
                            Tags.of("camera", camera.getId(), "zone", camera.getZone()),
                            each.value().applyAsDouble(camera))));
            each.gauge().register(rows, true);
        }
        problems.register(all.stream().flatMap(ViewMetrics::problemRows).toList(), true);
    }

    private static Stream<MultiGauge.Row<?>> problemRows(Camera camera) {
        return camera.getStatus().getProblemsList().stream()
                .map(problem -> problem.getKindValue() == 0 || problem.getKind() == CameraProblem.Kind.UNRECOGNIZED
                        ? "other"
                        : problem.getKind().name().toLowerCase(Locale.ROOT))
                .distinct()
                .map(kind -> MultiGauge.Row.of(
                        Tags.of("camera", camera.getId(), "zone", camera.getZone(), "kind", kind), 1));
    }
}
