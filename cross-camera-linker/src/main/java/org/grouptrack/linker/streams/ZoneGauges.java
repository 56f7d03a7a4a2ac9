package org.grouptrack.linker.streams;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.stream.Stream;

/** A zone's gauges. They show copies, since metrics are read on another thread than the zone's own. */
final class ZoneGauges implements AutoCloseable {
    private final MeterRegistry meters;
    private final List<Gauge> gauges;
    private volatile double watermark = Double.NaN;
    private volatile long missingCameras;
    private volatile long heldUpdates;

    ZoneGauges(String zone, MeterRegistry meters) {
        this.meters = meters;
        gauges = Stream.of(
                        Gauge.builder("grouptrack.linker.zone.watermark", () -> watermark)
                                .description("The event time before which the zone has settled everything")
                                .baseUnit("seconds"),
                        Gauge.builder("grouptrack.linker.idle.cameras", () -> missingCameras)
                                .description("Cameras that should be sending, and that the zone does not wait for"),
                        Gauge.builder("grouptrack.linker.held.updates", () -> heldUpdates)
                                .description("Visit updates that wait on disk for the zone's slower cameras"))
                .map(gauge -> gauge.tag("zone", zone).register(meters))
                .toList();
    }

    void show(Zone zone) {
        watermark = zone.watermark();
        missingCameras = zone.missingCameras();
        heldUpdates = zone.heldUpdates();
    }

    /** Withdraws the gauges, so that a zone that has moved to another linker is not reported twice. */
    @Override
    public void close() {
        gauges.forEach(meters::remove);
    }
}
