package org.grouptrack.service.view;

import java.util.List;
import java.util.Optional;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.service.internal.VisitSummary;

/**
 * Which identities a search wants.
 *
 * @param visits one visit must pass; if it asks for closed ones, none that would otherwise pass may be open
 * @param zone empty for any
 */
public record IdentityFilter(VisitFilter visits, String zone, int minSize, int maxSize, int minCameras) {
    /** Whether an identity of this category can pass. */
    boolean allows(TimeIndex.Category category) {
        return category.size() >= minSize
                && category.size() <= maxSize
                && category.cameras() >= minCameras
                && (zone.isEmpty() || zone.hashCode() == category.zoneHash())
                && (category.open() || !visits.open().orElse(false));
    }

    boolean test(Identity identity, List<VisitSummary> journey) {
        return (zone.isEmpty() || zone.equals(identity.getZone()))
                && identity.getSize() >= minSize
                && identity.getSize() <= maxSize
                && (minCameras <= 1
                        || journey.stream()
                                        .map(VisitSummary::getCamera)
                                        .distinct()
                                        .count()
                                >= minCameras)
                && journey.stream().anyMatch(visits::test)
                && (visits.open().orElse(true) || journey.stream().noneMatch(visits.withOpen(Optional.of(true))::test));
    }
}
