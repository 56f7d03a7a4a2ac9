package org.grouptrack.agent.plausibility.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.site.Calibration;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.tracking.Detection;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.ImageSize;

/** Watches one camera's boxes, and the paths that are made of them, in bounded memory. It is for one thread. */
public final class CameraWatch {
    private static final int REMEMBERED_PATHS = 1000;

    /** Until a source has ended, a few people who run or stand must not decide. */
    private static final int LEAST_FAST_STRIDES = 50;

    private static final int LEAST_SLOW_STRIDES = 1000;

    /** A tracker gives a person an id within a few frames. */
    private static final int MOST_BOXES_WITHOUT_ID = 200;

    private final Source source;
    private final Optional<Calibration> calibration;
    private final Boxes boxes = new Boxes();
    private final Deque<Trajectory> paths = new ArrayDeque<>();
    private ImageSize size = ImageSize.UNKNOWN;
    private long boxesSinceAnId;

    public CameraWatch(Source source, Optional<Calibration> calibration) {
        this.source = source;
        this.calibration = calibration;
    }

    public void see(DetectionFrame frame) {
        size = frame.size();
        for (Detection detection : frame.detections()) {
            boxes.add(detection.box());
            boxesSinceAnId = detection.sourceTrack() == null ? boxesSinceAnId + 1 : 0;
        }
    }

    public void see(List<Tracklet> people) {
        for (Tracklet person : people) {
            if (paths.size() == REMEMBERED_PATHS) {
                paths.remove();
            }
            paths.add(person.path());
        }
    }

    /** What is doubtful of the boxes, whatever the ground. */
    public Optional<Doubt> ofBoxes() {
        if (source.kind() == Source.Kind.VIDEO && source.detections().isEmpty()) {
            return Optional.empty();
        }
        if (source.conventions().keepsIds() && boxesSinceAnId > MOST_BOXES_WITHOUT_ID) {
            return Optional.of(Doubt.of(
                    false, "its boxes have no ids, so keep-ids skips them all; turn its tracker on, or keep-ids off"));
        }
        ImageSize image =
                size.isKnown() ? size : calibration.map(Calibration::size).orElse(size);
        if (source.kind() == Source.Kind.DEEPSTREAM) {
            return boxes.ofReach(image, "set the source's size to the width and height of DeepStream's nvstreammux");
        }
        return boxes.ofForm(image)
                .or(() -> boxes.ofReach(image, "state the size of their image with --size, or size in a site file"));
    }

    /**
     * What is doubtful of the boxes on the ground, causes before their effects.
     *
     * @param isFinal whether nothing more will be seen
     */
    public List<Doubt> doubts(boolean isFinal) {
        Optional<Doubt> cause = ofBoxes()
                .or(() -> calibration.isPresent()
                        ? boxes.ofCalibrated(calibration.get().groundPlane(size))
                        : boxes.ofUncalibrated());
        Speeds speeds = Speeds.of(paths);
        boolean settled =
                isFinal || speeds.strideCount() >= (speeds.areTooFast() ? LEAST_FAST_STRIDES : LEAST_SLOW_STRIDES);
        Optional<Doubt> effect = speeds.ofCamera(calibration.isPresent())
                .filter(doubt -> settled && (cause.isEmpty() || doubt.isAbsurd()));
        return Stream.concat(cause.stream(), effect.stream()).toList();
    }

    /** The doubt of a camera that has the calibration of another on the same ground. */
    public static Optional<Doubt> ofSharedCalibration(Site site, Camera camera) {
        if (site.ground() != GroundMode.SHARED || camera.calibration().isEmpty()) {
            return Optional.empty();
        }
        return site.cameras().stream()
                .filter(other -> !other.id().equals(camera.id())
                        && other.calibration()
                                .map(Calibration::homography)
                                .equals(camera.calibration().map(Calibration::homography)))
                .findFirst()
                .map(other -> Doubt.of(
                        false,
                        "two cameras have one calibration: it is the same as that of %s, so both put their people on one"
                                + " patch of ground; calibrate each, or set 'ground: per-camera'",
                        other.id()));
    }
}
