package org.grouptrack.agent.source;

import java.util.List;
import java.util.Optional;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.heads.HeadEstimator;
import org.grouptrack.groups.heads.HeadModel;

/** The groups in one camera's tracklets, found window by window, with their members' head directions. */
public final class DetectedGroups implements ObservationSource {
    private final String camera;
    private final TrackletSource tracklets;
    private final GroupModel model;
    private final HeadEstimator heads;
    private GroupDetector detector;
    private double lastStart = Double.NEGATIVE_INFINITY;

    public DetectedGroups(String camera, TrackletSource tracklets, GroupModel model, HeadModel headModel) {
        this.camera = camera;
        this.tracklets = tracklets;
        this.model = model;
        this.heads = HeadEstimator.of(headModel);
        this.detector = GroupDetector.forCamera(camera, model);
    }

    @Override
    public Optional<ObservationWindow> next() throws InterruptedException {
        return tracklets.next().map(this::detect);
    }

    @Override
    public boolean isLive() {
        return tracklets.isLive();
    }

    @Override
    public List<Problem> problems() {
        return tracklets.problems();
    }

    @Override
    public String warning() {
        return tracklets.warning();
    }

    @Override
    public void close() {
        tracklets.close();
    }

    /** How often the head estimator's work budget has run out. Any thread may ask. */
    public long exhaustedHeadBudgets() {
        return heads.exhaustedBudgets();
    }

    private ObservationWindow detect(TrackletWindow window) {
        if (window.start() <= lastStart) {
            // The clock has stepped back, so the detector's history now lies in the future.
            detector = GroupDetector.forCamera(camera, model);
        }
        lastStart = window.start();
        List<Observation> groups =
                detector.detect(window.start(), heads.withSeenDirections(window.tracklets(), window.heads()));
        return new ObservationWindow(window.start(), heads.annotate(groups, window.heads()));
    }
}
