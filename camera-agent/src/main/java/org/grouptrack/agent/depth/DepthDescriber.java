package org.grouptrack.agent.depth;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.video.DepthMap;
import org.grouptrack.agent.video.VideoFrame;
import org.grouptrack.core.tracking.Detection;

/** Adds depth cues to one camera's detections, frame after frame, and learns the camera's pose from them as it goes. */
public final class DepthDescriber {
    private static final double PERSON_METRES = 1.7;

    /** A crown this near the top of the depth camera's view, as a share of the image's height, may be cut off. */
    private static final double TOP_MARGIN = 0.015;

    private final Intrinsics lens;
    private final double topRow;
    private final PitchEstimator estimator = new PitchEstimator();

    DepthDescriber(DepthCamera camera) {
        lens = camera.colour();
        topRow = camera.topRow();
    }

    /** Describes a frame's detections. One with too little depth in its box passes unchanged. */
    public List<Detection> describe(VideoFrame frame, List<Detection> detections) {
        DepthMap map = frame.depth();
        if (map == null) {
            return detections;
        }
        List<Detection> described = new ArrayList<>();
        List<Vec3> heads = new ArrayList<>();
        for (Detection detection : detections) {
            Optional<Body> body = Body.in(detection.box(), map, lens, pose().orElse(null));
            described.add(
                    body.map(found -> detection.withDepth(cues(found, frame))).orElse(detection));
            body.filter(found -> found.crown().y() > topRow + TOP_MARGIN * map.height())
                    .map(Body::head)
                    .filter(head -> heads.stream().allMatch(other -> other.distanceTo(head) > 0.2))
                    .ifPresent(heads::add);
        }
        estimator.observe(heads);
        return described;
    }

    /** The camera's pose; empty until people have walked a few metres towards it or away. */
    public Optional<CameraPose> pose() {
        return estimator.pose();
    }

    private PersonInDepth cues(Body body, VideoFrame frame) {
        // Until the pose is known, the camera is taken to be level and the person of average height.
        CameraPose pose = pose().orElseGet(() -> new CameraPose(
                new Vec3(0, -1, 0), PERSON_METRES + body.crown().point().y()));
        Vec3 position = body.position();
        return PersonInDepth.of(position, pose.ground(position), DepthLook.of(body, frame.picture(), pose));
    }
}
