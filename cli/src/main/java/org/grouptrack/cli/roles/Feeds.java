package org.grouptrack.cli.roles;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.agent.files.ObservationsFile;
import org.grouptrack.agent.files.TimeForm;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.agent.source.DetectedGroups;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.agent.tracking.CameraTracking;
import org.grouptrack.cli.ModelFolder;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;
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
    private final Map<Path, ObservationsFile> observationFiles = new HashMap<>();
    private final Map<Path, TracksFile> tracksFiles = new HashMap<>();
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
            camera.source().ifPresent(source -> {
                Feed feed = open(camera, source);
                lifetime.keep(feed.source());
                opened.add(feed);
            });
        }
        warnOfUnreadRows();
        return opened;
    }

    private Feed open(Camera camera, Source source) {
        return switch (source.kind()) {
            case OBSERVATIONS -> observations(camera.id(), Path.of(source.location()));
            case TRACKS -> tracks(camera.id(), Path.of(source.location()));
            case VIDEO, DETECTIONS, DEEPSTREAM -> footage(camera, source);
        };
    }

    private Feed observations(String camera, Path path) {
        ObservationsFile file = observationFiles.computeIfAbsent(path, ObservationsFile::read);
        List<Observation> own = file.of(camera);
        for (Observation observation : own) {
            Path other = fileOfObservation.put(observation.id(), path);
            if (other != null) {
                throw BadInputException.in(
                        path,
                        "the observation id " + Names.quote(observation.id()) + " is also used in " + other
                                + "; ids must be unique in the site");
            }
        }
        warnIfEmpty(own, camera, path);
        double start = file.observations().stream()
                .mapToDouble(Observation::start)
                .findFirst()
                .orElse(Double.POSITIVE_INFINITY);
        return new Feed(camera, ObservationSource.of(own), digest(path, Long.MAX_VALUE), start, file.timeForm());
    }

    private Feed tracks(String camera, Path path) {
        TracksFile file = tracksFiles.computeIfAbsent(path, TracksFile::read);
        List<Tracklet> own = file.of(camera);
        warnIfEmpty(own, camera, path);
        double start = file.cameras().values().stream()
                .flatMap(List::stream)
                .mapToDouble(track -> track.path().start())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return new Feed(
                camera, groups(camera, TrackletSource.of(own)), digest(path, Long.MAX_VALUE), start, file.timeForm());
    }

    private Feed footage(Camera camera, Source source) {
        ObservationSource groups = groups(camera.id(), tracking.open(camera));
        if (source.isLive()) {
            return new Feed(camera.id(), groups, "", Double.POSITIVE_INFINITY, TimeForm.INSTANT);
        }
        double start = source.timing().shiftSeconds();
        String digest = digest(Path.of(source.location()), DIGESTED_VIDEO_BYTES)
                + source.detections()
                        .map(file -> "+" + digest(Path.of(file), Long.MAX_VALUE))
                        .orElse("") + "@" + start;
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

    private static void warnIfEmpty(List<?> rows, String camera, Path path) {
        if (rows.isEmpty()) {
            LOG.warn("{} has no rows of camera {}", path, camera);
        }
    }

    private void warnOfUnreadRows() {
        observationFiles.forEach(
                (path, file) -> warnOfUnknown(path, file.observations().stream().map(Observation::camera)));
        tracksFiles.forEach((path, file) ->
                warnOfUnknown(path, file.namesCameras() ? file.cameras().keySet().stream() : Stream.empty()));
    }

    private void warnOfUnknown(Path path, Stream<String> named) {
        Set<String> known = site.cameras().stream().map(Camera::id).collect(Collectors.toSet());
        List<String> unknown =
                named.distinct().filter(id -> !known.contains(id)).limit(10).toList();
        if (!unknown.isEmpty()) {
            LOG.warn("{} has rows of cameras that the site lacks, which are not read: {}", path, unknown);
        }
    }

    private String digest(Path path, long maxBytes) {
        return digests.computeIfAbsent(path, key -> InputDigest.of(path, maxBytes));
    }
}
