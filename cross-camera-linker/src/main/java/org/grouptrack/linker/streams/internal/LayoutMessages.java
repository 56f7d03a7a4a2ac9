package org.grouptrack.linker.streams.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.grouptrack.linker.internal.layout.KnownCamera;
import org.grouptrack.linker.model.SiteLayout;
import org.grouptrack.v1.CameraLayout;
import org.grouptrack.v1.CameraProblem;
import org.grouptrack.v1.CameraProblem.Kind;
import org.grouptrack.v1.ClockOffset;
import org.grouptrack.v1.Route;
import org.grouptrack.v1.WalkingTime;

/** Turns what a zone knows of a camera into its message, and into what its operator should hear. */
public final class LayoutMessages {
    private LayoutMessages() {}

    public static CameraLayout of(KnownCamera known) {
        CameraLayout.Builder layout = CameraLayout.newBuilder()
                .setCamera(known.camera())
                .addAllOverlappingCameras(known.overlaps())
                .addAllMistimedCameras(known.mistimed())
                .addAllWeightedCameras(known.weighted())
                .setLearningAgain(known.learningAgain());
        for (KnownCamera.Route route : known.routes()) {
            Route.Builder message =
                    Route.newBuilder().setFromCamera(route.from()).setDoubted(route.doubted());
            route.times()
                    .forEach(time -> message.addTimes(WalkingTime.newBuilder()
                            .setSeconds(tenths(time.seconds()))
                            .setWalks(tenths(time.walks()))));
            layout.addRoutes(message);
        }
        KnownCamera.Clock clock = known.clock();
        if (clock != null) {
            layout.setClock(ClockOffset.newBuilder()
                    .setAheadSeconds(tenths(clock.aheadSeconds()))
                    .setReferenceCamera(clock.reference())
                    .setDriftSecondsPerHour(tenths(clock.driftSecondsPerHour())));
        }
        return layout.build();
    }

    /** What is wrong with a camera, by its layout. */
    public static List<CameraProblem> problemsOf(CameraLayout layout) {
        List<CameraProblem> problems = new ArrayList<>(0);
        if (layout.hasClock()) {
            problems.add(problem(Kind.CLOCK_CORRECTED, inWords(layout.getClock()) + ", which linking corrects"));
        }
        if (layout.getMistimedCamerasCount() > 0) {
            problems.add(problem(
                    Kind.MISTIMED,
                    String.format(
                            Locale.ROOT,
                            "its people walk to and from %s, but at no steady time difference within %.0f s, so"
                                    + " few are linked; check both cameras' clocks and frame rates",
                            String.join(" and ", layout.getMistimedCamerasList()),
                            SiteLayout.MAX_OFFSET_SECONDS)));
        }
        if (layout.getLearningAgain()) {
            problems.add(problem(
                    Kind.LEARNING_AGAIN,
                    "a route or an overlap has stopped holding, as when a camera is moved or a walkway closes, so it is"
                            + " learning again"));
        }
        return problems;
    }

    private static String inWords(ClockOffset clock) {
        double drift = clock.getDriftSecondsPerHour();
        return String.format(
                        Locale.ROOT,
                        "its clock is %.1f s %s %s",
                        Math.abs(clock.getAheadSeconds()),
                        clock.getAheadSeconds() > 0 ? "ahead of" : "behind",
                        clock.getReferenceCamera().isEmpty() ? "the others" : "that of " + clock.getReferenceCamera())
                + (drift == 0
                        ? ""
                        : String.format(
                                Locale.ROOT, " and %s %.1f s an hour", drift > 0 ? "gains" : "loses", Math.abs(drift)));
    }

    private static CameraProblem problem(Kind kind, String detail) {
        return CameraProblem.newBuilder().setKind(kind).setDetail(detail).build();
    }

    private static double tenths(double value) {
        return Math.round(10 * value) / 10.0;
    }
}
