package org.grouptrack.cli.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.association.Tracker;
import org.grouptrack.agent.calibration.CalibrationFaults;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.detections.SourceFrame;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.plausibility.internal.RecordedTimes;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.Sources;
import org.grouptrack.agent.tracking.WindowCutter;
import org.grouptrack.agent.video.internal.CertificateCheck;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;

/** Tries a camera's source and calibration for {@code check}, by tracking the first seconds of what it sees. */
public final class CameraTrial {
    private static final double WATCHED_SECONDS = 15;

    /** Bounds the wait for a slow detector, whose verdict then rests on fewer frames. */
    private static final Duration LONGEST_WATCH = Duration.ofSeconds(30);

    /**
     * Something that the user should know about a camera.
     *
     * @param isProblem whether the results would be wrong; otherwise it is a warning
     */
    public record Finding(boolean isProblem, String text) {}

    private final Camera camera;
    private final RecordedTimes times;
    private final List<Finding> findings = new ArrayList<>();

    private CameraTrial(Camera camera, RecordedTimes times) {
        this.camera = camera;
        this.times = times;
    }

    /**
     * What is wrong with a camera. Tracks and observations are not read here, and neither is Kafka.
     *
     * @param times is told when the camera's recording starts and ends
     */
    public static List<Finding> of(Camera camera, RecordedTimes times) {
        CameraTrial check = new CameraTrial(camera, times);
        camera.calibration().flatMap(CalibrationFaults::ofMatrix).ifPresent(check::problem);
        try {
            camera.source().ifPresent(check::examine);
        } catch (BadInputException e) {
            check.problem(String.valueOf(e.getMessage()));
        }
        return List.copyOf(check.findings);
    }

    private void examine(Source source) {
        switch (source.kind()) {
            case OBSERVATIONS, TRACKS ->
                camera.calibration()
                        .ifPresent(unused ->
                                warning("the calibration is not used, because the source is in metres already"));
            case DEEPSTREAM -> camera.calibration().ifPresent(measured -> checkMuxer(source.size(), measured.size()));
            case VIDEO, DETECTIONS -> {
                try (DetectionSource frames = Sources.open(camera)) {
                    if (!source.isLive()) {
                        double start = Sources.shiftSeconds(source, frames);
                        times.add(
                                camera,
                                start,
                                frames.lengthSeconds().stream()
                                        .map(length -> start + length)
                                        .findFirst());
                    }
                    watch(source, frames);
                    frames.problems()
                            .forEach(problem -> findings.add(
                                    new Finding(CertificateCheck.isRefusal(problem.detail()), problem.detail())));
                }
            }
        }
    }

    private void watch(Source source, DetectionSource frames) {
        long began = System.nanoTime();
        Optional<DetectionFrame> next = nextBy(frames, began + FirstFrame.PATIENCE.toNanos());
        if (next.isEmpty()) {
            warning(source + " gave no frame, so its resolution and walking speeds are unchecked");
            return;
        }
        checkResolution(next.get().size());
        if (!findings.isEmpty()) {
            return;
        }
        Tracker tracker = Sources.tracker(camera);
        WindowCutter cutter = new WindowCutter(camera.id(), "", camera.calibration());
        cutter.pixelAspect(frames.pixelAspect());
        CameraWatch watch = new CameraWatch(source, camera.calibration());
        List<TrackletWindow> windows = new ArrayList<>();
        long deadline = began + LONGEST_WATCH.toNanos();
        double end = next.get().seconds() + WATCHED_SECONDS;
        // A file of boxes is quick to read to its end, and only then shows how far they reach.
        while (next.isPresent()
                && (next.get().seconds() < end || source.kind() == Source.Kind.DETECTIONS)
                && hasTime(deadline)) {
            watch.see(next.get());
            if (next.get().seconds() < end) {
                windows.addAll(cutter.accept(tracker.track(next.get())));
            }
            next = nextBy(frames, deadline);
        }
        windows.addAll(cutter.finish());
        windows.forEach(window -> watch.see(window.tracklets()));
        if (windows.stream().allMatch(window -> window.tracklets().isEmpty())) {
            warning("nobody was found on the ground at the start of " + source + ", so walking speeds are unchecked");
        }
        if (!frames.warning().isEmpty()) {
            warning(frames.warning());
        }
        watch.doubts(true).forEach(doubt -> findings.add(new Finding(doubt.isAbsurd(), doubt.text())));
    }

    /** DeepStream's muxer scales each camera's picture to its own size, so another size is no mistake. */
    private void checkMuxer(ImageSize muxer, ImageSize measured) {
        if (!muxer.isKnown()) {
            warning("DeepStream's boxes may be in the pixels of its nvstreammux, and not the calibration's; state that"
                    + " width and height as the source's size");
        } else if (Math.abs(muxer.width() * (double) measured.height() / muxer.height() / measured.width() - 1)
                > 0.02) {
            warning("the source's size has another shape than the calibration's; boxes are stretched to fit, which is"
                    + " wrong if nvstreammux has enable-padding");
        }
    }

    private static Optional<DetectionFrame> nextBy(DetectionSource frames, long deadlineNanos) {
        Optional<SourceFrame> next = frames.next();
        while (next.isEmpty() && !frames.hasEnded() && hasTime(deadlineNanos)) {
            next = frames.next();
        }
        return next.map(SourceFrame::frame);
    }

    private static boolean hasTime(long deadlineNanos) {
        return System.nanoTime() - deadlineNanos < 0 && !Thread.currentThread().isInterrupted();
    }

    private void checkResolution(ImageSize actual) {
        camera.calibration()
                .flatMap(calibration -> CalibrationFaults.ofResolution(calibration, actual))
                .ifPresent(this::problem);
    }

    private void problem(String text) {
        findings.add(new Finding(true, text));
    }

    private void warning(String text) {
        findings.add(new Finding(false, text));
    }
}
