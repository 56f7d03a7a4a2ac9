package org.grouptrack.service.internal.alerts;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.grouptrack.v1.CameraStatus;

/**
 * How far the linker has come in a zone.
 *
 * @param linkedSeconds the event time up to which it has published what every camera saw
 * @param finalised whether no camera is sending, so that all that was seen is published and final
 * @param over whether, beyond that, no camera is about to come back
 */
record Horizon(double linkedSeconds, boolean finalised, boolean over) {

    /** Empty until the zone has begun. */
    static Optional<Horizon> of(List<CameraStatus> cameras, Instant now) {
        boolean finalised = cameras.stream().allMatch(CameraStatus::getFinalised);
        boolean over = finalised
                && cameras.stream()
                        .allMatch(camera -> camera.getState() == CameraStatus.State.ENDED
                                || now.getEpochSecond()
                                                - camera.getLastHeardTime().getSeconds()
                                        > RuleAlerts.LONGEST_OUTAGE_SECONDS);
        return cameras.stream()
                .filter(CameraStatus::hasLinkedSeconds)
                .map(CameraStatus::getLinkedSeconds)
                .max(Double::compare)
                .map(linked -> new Horizon(linked, finalised, over));
    }
}
