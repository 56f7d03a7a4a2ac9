package org.grouptrack.service.view;

import java.util.List;
import java.util.Optional;

/**
 * Which identities a search wants.
 *
 * @param visits one visit must pass; if it asks for closed ones, none that would otherwise pass may be open
 * @param zone empty for any
 */
public record IdentityFilter(VisitFilter visits, String zone, int minSize, int maxSize, int minCameras) {
    boolean test(StoredIdentity identity) {
        return identity.size() >= minSize
                && identity.size() <= maxSize
                && (zone.isEmpty() || zone.equals(identity.zone()));
    }

    boolean test(List<StoredVisit> journey) {
        return journey.size() >= minCameras
                && journey.stream().anyMatch(visits::test)
                && (visits.open().orElse(true) || journey.stream().noneMatch(visits.withOpen(Optional.of(true))::test))
                && (minCameras <= 1
                        || journey.stream().map(StoredVisit::camera).distinct().count() >= minCameras);
    }
}
