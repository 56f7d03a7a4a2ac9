package org.grouptrack.cli.roles;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.files.internal.SiteFiles;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.plausibility.internal.RecordedTimes;
import org.grouptrack.agent.source.DetectedGroups;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.tracking.CameraTracking;
import org.grouptrack.agent.video.internal.ClipFiles;
import org.grouptrack.cli.internal.ModelFolder;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Conventions;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.heads.HeadModel;
import org.grouptrack.groups.topology.TopologyModel;
import org.grouptrack.wire.SiteCluster;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens cameras' sources. A file is read and checked whole, and once however many cameras share it. */
final class Feeds {
    private static final Logger LOG = LoggerFactory.getLogger(Feeds.class);

    /** With its length, this much of a video tells it from any other. */
    private static final int DIGESTED_VIDEO_BYTES = 16 << 20;

    /** A recording's start beyond this, about a year, was given as a date. */
    private static final double CALENDAR_SECONDS = 3e7;

    private final Site site;
    private final MeterRegistry meters;
    private final CameraTracking tracking;
    private final GroupModel groupModel;
    private final HeadModel headModel;
    private final SiteFiles files;
    private final RecordedTimes times = new RecordedTimes();
    private final Map<Path, String> digests = new HashMap<>();
    private final Map<String, Path> fileOfObservation = new HashMap<>();

    /**
     * Reads the models that sources need.
     *
     * @param cluster asked for only once a source that reads from Kafka has been started
     */
    Feeds(Site site, ModelFolder models, Supplier<SiteCluster> cluster, MeterRegistry meters) {
        this.site = site;
        this.meters = meters;
        this.files = new SiteFiles(site);
        this.tracking = new CameraTracking(
                site.name(),
                models.read(TopologyModel.FORMAT),
                models.read(EnergyModel.FORMAT),
                () -> cluster.get().clientProperties(),
                meters);
        this.groupModel = models.read(GroupModel.FORMAT);
        this.headModel = models.read(HeadModel.FORMAT);
    }

    /** The feeds of those of the cameras that have a source. The lifetime closes them. */
    List<Feed> open(List<Camera> cameras, Lifetime lifetime) {
        List<Feed> opened = new ArrayList<>();
        for (Camera camera : cameras) {
            CameraWatch.ofSharedCalibration(site, camera)
                    .ifPresent(doubt -> LOG.warn("camera {}: {}", camera.id(), doubt.text()));
            camera.source().ifPresent(source -> {
                Feed feed = open(camera, source);
                lifetime.keep(feed.source());
                opened.add(feed);
            });
        }
        files.misdirectedRows().forEach(LOG::warn);
        times.doubts().forEach(LOG::warn);
        return opened;
    }

    private Feed open(Camera camera, Source source) {
        return switch (source.kind()) {
            case OBSERVATIONS -> observations(camera, source);
            case TRACKS -> tracks(camera, source);
            case VIDEO, DETECTIONS, DEEPSTREAM -> footage(camera, source);
        };
    }

    private Feed observations(Camera camera, Source source) {
        Path path = Path.of(source.location());
        List<Observation> own = files.observations(camera);
        for (Observation observation : own) {
            Path other = fileOfObservation.put(observation.id(), path);
            if (other != null) {
                throw BadInputException.in(
                        path,
                        "the observation id " + Names.quote(observation.id()) + " is also used in " + other
                                + "; ids must be unique in the site");
            }
        }
        return ofFile(
                camera,
                source,
                ObservationSource.of(own),
                own.stream().map(Observation::path).toList());
    }

    private Feed tracks(Camera camera, Source source) {
        List<Tracklet> own = files.tracks(camera);
        return ofFile(
                camera,
                source,
                groups(camera.id(), TrackletSource.of(own)),
                own.stream().map(Tracklet::path).toList());
    }

    private Feed ofFile(Camera camera, Source source, ObservationSource groups, List<Trajectory> paths) {
        Path path = Path.of(source.location());
        if (paths.isEmpty()) {
            LOG.warn("{} has no rows of camera {}", path, camera.id());
        }
        times.add(camera, paths);
        double offset = source.timing().offsetSeconds();
        return new Feed(
                camera.id(),
                groups,
                digest(path, Long.MAX_VALUE) + (offset == 0 ? "" : "@" + offset) + stated(source),
                files.startSeconds(camera),
                files.timeForm(camera));
    }

    private Feed footage(Camera camera, Source source) {
        TrackletSource tracklets = tracking.open(camera);
        ObservationSource groups = groups(camera.id(), tracklets);
        if (source.isLive()) {
            return new Feed(camera.id(), groups, "", Double.POSITIVE_INFINITY, TimeForm.INSTANT);
        }
        double start = tracklets.startSeconds().orElse(0);
        times.add(camera, start, tracklets.endSeconds());
        List<Path> clips =
                source.kind() == Source.Kind.VIDEO ? ClipFiles.of(source.location(), source.video()) : List.of();
        String digest = digest(clips.isEmpty() ? Path.of(source.location()) : clips.get(0), DIGESTED_VIDEO_BYTES)
                + (clips.size() > 1
                        ? "*" + clips.size() + "#"
                                + clips.stream()
                                        .mapToLong(clip -> clip.toFile().length())
                                        .sum()
                        : "")
                + source.detections()
                        .map(file -> "+" + digest(Path.of(file), Long.MAX_VALUE))
                        .orElse("") + "@" + start + stated(source);
        return new Feed(
                camera.id(), groups, digest, start, start > CALENDAR_SECONDS ? TimeForm.INSTANT : TimeForm.SECONDS);
    }

    private ObservationSource groups(String camera, TrackletSource tracklets) {
        DetectedGroups groups = new DetectedGroups(camera, tracklets, groupModel, headModel);
        FunctionCounter.builder("grouptrack.agent.head.budget.exhausted", groups, DetectedGroups::exhaustedHeadBudgets)
                .description("Windows in which the work budget for head directions ran out")
                .tag("camera", camera)
                .register(meters);
        return groups;
    }

    /** The same file under other conventions is other input, which must not be resumed. */
    private static String stated(Source source) {
        return source.conventions().equals(Conventions.USUAL)
                ? ""
                : "/" + Integer.toHexString(source.conventions().toString().hashCode());
    }

    private String digest(Path path, long maxBytes) {
        return digests.computeIfAbsent(path, key -> InputDigest.of(path, maxBytes));
    }
}
