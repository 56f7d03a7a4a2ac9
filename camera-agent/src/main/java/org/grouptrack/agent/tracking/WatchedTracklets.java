package org.grouptrack.agent.tracking;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.agent.calibration.CalibrationFaults;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.plausibility.internal.Doubt;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.core.site.Camera;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A camera's tracklets, with what is implausible in them logged once and shown in its status while it lasts. */
final class WatchedTracklets implements TrackletSource {
    private static final Logger LOG = LoggerFactory.getLogger(WatchedTracklets.class);

    /** Judging sorts a few thousand numbers, so after the first windows it is done once a minute of footage. */
    private static final int WINDOWS_BETWEEN_VERDICTS = 12;

    private final String camera;
    private final TrackletSource tracklets;
    private final CameraWatch watch;
    private final OptionalDouble startSeconds;
    private final OptionalDouble lengthSeconds;
    private final Optional<String> matrixFault;
    private final Set<String> told = new HashSet<>();
    private volatile String doubts;
    private long windows;

    /** @param watch is shown the boxes by whoever reads them */
    WatchedTracklets(
            Camera camera,
            TrackletSource tracklets,
            CameraWatch watch,
            OptionalDouble startSeconds,
            OptionalDouble lengthSeconds) {
        this.camera = camera.id();
        this.tracklets = tracklets;
        this.watch = watch;
        this.startSeconds = startSeconds;
        this.lengthSeconds = lengthSeconds;
        matrixFault = camera.calibration().flatMap(CalibrationFaults::ofMatrix);
        matrixFault.ifPresent(this::tell);
        doubts = matrixFault.orElse("");
    }

    @Override
    public Optional<TrackletWindow> next() throws InterruptedException {
        Optional<TrackletWindow> window = tracklets.next();
        window.ifPresent(seen -> watch.see(seen.tracklets()));
        boolean due =
                window.isEmpty() || ++windows < WINDOWS_BETWEEN_VERDICTS || windows % WINDOWS_BETWEEN_VERDICTS == 0;
        if (due && matrixFault.isEmpty()) {
            List<Doubt> found = watch.doubts(window.isEmpty());
            found.stream().filter(doubt -> told.add(doubt.kind())).forEach(doubt -> tell(doubt.text()));
            doubts = found.stream().map(Doubt::text).collect(Collectors.joining("; "));
        }
        return window;
    }

    private void tell(String doubt) {
        LOG.warn("camera {}: {}", camera, doubt);
    }

    @Override
    public List<Problem> problems() {
        return tracklets.problems();
    }

    @Override
    public String warning() {
        return Stream.of(tracklets.warning(), doubts)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining("; "));
    }

    @Override
    public OptionalDouble startSeconds() {
        return startSeconds;
    }

    @Override
    public OptionalDouble endSeconds() {
        return startSeconds.isPresent() && lengthSeconds.isPresent()
                ? OptionalDouble.of(startSeconds.getAsDouble() + lengthSeconds.getAsDouble())
                : OptionalDouble.empty();
    }

    @Override
    public boolean isLive() {
        return tracklets.isLive();
    }

    @Override
    public void close() {
        tracklets.close();
    }
}
