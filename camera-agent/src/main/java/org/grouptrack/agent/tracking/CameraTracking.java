package org.grouptrack.agent.tracking;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.InstantSource;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.grouptrack.agent.detections.DeepStreamSource;
import org.grouptrack.agent.detections.DetectionSource;
import org.grouptrack.agent.footage.LivePlayback;
import org.grouptrack.agent.plausibility.internal.CameraWatch;
import org.grouptrack.agent.source.TrackletSource;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.grouptrack.core.site.TrackingSettings;
import org.grouptrack.groups.energy.EnergyModel;
import org.grouptrack.groups.refining.Refiner;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;
import org.grouptrack.groups.topology.TopologyModel;
import org.grouptrack.wire.Topics;

/**
 * Builds the tracking of a site's cameras that give video, detection files or DeepStream messages.
 *
 * @param site the site's name
 * @param kafka the properties of a Kafka client, asked for only when a DeepStream source is first read
 */
public record CameraTracking(
        String site, TopologyModel topology, EnergyModel energy, Supplier<Map<String, ?>> kafka, MeterRegistry meters) {

    /** A camera's tracklets. A file or model that is missing or wrong is refused here, as bad input. */
    public TrackletSource open(Camera camera) {
        Source source = camera.source().orElseThrow();
        Refiner refiner = source.conventions().keepsIds()
                ? RefinerKind.NONE.create(RefinerSettings.LIVE, topology, energy)
                : refiner(camera.tracking(), source.isLive());
        InstantSource clock = InstantSource.system();
        // Track numbers begin at 1 in every run. A recording gives the same people again; a live source does not.
        String prefix = source.isLive() ? Long.toString(clock.millis(), Character.MAX_RADIX) + "-" : "";
        DetectionSource frames = source.kind() == Source.Kind.DEEPSTREAM
                ? SelectedDetections.of(deepStream(camera.id(), source), camera)
                : Sources.open(camera);
        double shift = Sources.shiftSeconds(source, frames);
        CameraWatch watch = new CameraWatch(source, camera.calibration());
        TrackletSource tracklets = new TrackingPipeline(
                source.timing().startsNow() ? new LivePlayback(frames, clock) : frames,
                Sources.tracker(camera),
                refiner,
                new WindowCutter(camera.id(), prefix, camera.calibration()),
                new TrackingMeters(camera.id(), meters),
                new EventClock(shift, clock),
                watch::see);
        return new WatchedTracklets(
                camera,
                tracklets,
                watch,
                source.isLive() ? OptionalDouble.empty() : OptionalDouble.of(shift),
                frames.lengthSeconds());
    }

    private Refiner refiner(TrackingSettings settings, boolean live) {
        RefinerSettings usual = live ? RefinerSettings.LIVE : RefinerSettings.RECORDED;
        RefinerSettings chosen = usual.withLookAhead(settings.lookAhead().orElse(usual.lookAhead()))
                .withWorkBudget(settings.workBudget().orElse(usual.workBudget()));
        return settings.refiner()
                .map(RefinerKind::named)
                .orElse(RefinerKind.DEFAULT)
                .create(chosen, topology, energy);
    }

    private DetectionSource deepStream(String camera, Source source) {
        return DeepStreamSource.open(
                kafka,
                Topics.of(site).tracklets() + ".deepstream." + camera,
                source.location(),
                source.sensor().orElse(camera),
                source.timing().fps(),
                source.size());
    }
}
