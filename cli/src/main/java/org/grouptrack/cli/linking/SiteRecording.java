package org.grouptrack.cli.linking;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.grouptrack.agent.files.internal.SiteFiles;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.source.TrackletWindow;
import org.grouptrack.agent.tracking.CameraTracking;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * All that a site's recorded sources hold.
 *
 * @param tracks the whole tracks of each camera that reports people
 * @param footage for those of them that were tracked here, the windows as the tracker made them, with appearance
 * @param observations those of the cameras that report groups
 */
record SiteRecording(
        SortedMap<String, List<Tracklet>> tracks,
        SortedMap<String, List<TrackletWindow>> footage,
        List<Observation> observations) {

    private static final Logger LOG = LoggerFactory.getLogger(SiteRecording.class);

    /** Reads each file once, and tracks video and detections as an agent with these models would. */
    static SiteRecording read(Path siteFile, Site site, ModelFolder models) {
        for (Camera camera : site.cameras()) {
            if (camera.source().filter(Source::isLive).isPresent()) {
                throw BadInputException.in(
                        siteFile,
                        "the camera " + Names.quote(camera.id()) + " is live, but training needs a recording");
            }
        }
        SiteFiles files = new SiteFiles(site);
        SiteRecording recording = new SiteRecording(new TreeMap<>(), new TreeMap<>(), new ArrayList<>());
        for (Camera camera : site.cameras()) {
            CameraWatch.ofSharedCalibration(site, camera)
                    .ifPresent(doubt -> LOG.warn("camera {}: {}", camera.id(), doubt.text()));
            camera.source().ifPresent(source -> {
                switch (source.kind()) {
                    case OBSERVATIONS -> recording.observations.addAll(files.observations(camera));
                    case TRACKS -> recording.tracks.put(camera.id(), files.tracks(camera));
                    case VIDEO, DETECTIONS, DEEPSTREAM -> recording.track(site, camera, models);
                }
            });
        }
        files.misdirectedRows().forEach(LOG::warn);
        Set<String> ids = new HashSet<>();
        for (Observation observation : recording.observations) {
            if (!ids.add(observation.id())) {
                throw BadInputException.in(
                        siteFile,
                        "two sources use the observation id " + Names.quote(observation.id())
                                + "; ids must be unique in the site");
            }
        }
        if (recording.observations.isEmpty() && recording.allTracks().isEmpty()) {
            throw BadInputException.in(siteFile, "the cameras' sources hold nothing to learn from");
        }
        return recording;
    }

    private void track(Site site, Camera camera, ModelFolder models) {
        CameraTracking tracking = new CameraTracking(
                site.name(),
                models.read(TopologyModel.FORMAT),
                models.read(EnergyModel.FORMAT),
                Map::of,
                new SimpleMeterRegistry());
        List<TrackletWindow> windows = new ArrayList<>();
        try (TrackletSource source = tracking.open(camera)) {
            for (Optional<TrackletWindow> next = source.next(); next.isPresent(); next = source.next()) {
                windows.add(next.get());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while tracking " + camera.id(), e);
        }
        Map<String, Trajectory> paths = new TreeMap<>();
        for (TrackletWindow window : windows) {
            window.tracklets().forEach(one -> paths.merge(one.track(), one.path(), Trajectory::followedBy));
        }
        footage.put(camera.id(), windows);
        tracks.put(
                camera.id(),
                paths.entrySet().stream()
                        .map(path -> Tracklet.of(camera.id(), path.getKey(), path.getValue()))
                        .toList());
    }

    List<Tracklet> allTracks() {
        return tracks.values().stream().flatMap(List::stream).toList();
    }

    /** Every camera's observations, with groups detected where the source has people. */
    List<Observation> observe(GroupModel model) {
        List<Observation> all = new ArrayList<>(observations);
        all.addAll(GroupDetector.detectAll(
                allTracks().stream()
                        .filter(track -> !footage.containsKey(track.camera()))
                        .toList(),
                model));
        footage.forEach((camera, windows) -> {
            GroupDetector detector = GroupDetector.forCamera(camera, model);
            windows.forEach(window -> all.addAll(detector.detect(window.start(), window.tracklets())));
        });
        return all;
    }
}
