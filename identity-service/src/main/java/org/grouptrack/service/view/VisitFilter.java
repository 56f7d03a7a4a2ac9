package org.grouptrack.service.view;

import java.util.Optional;

/**
 * Which visits a search wants.
 *
 * @param camera empty for any
 * @param start the visit must end at or after this; may be infinite
 * @param end the visit must start before this; may be infinite
 */
public record VisitFilter(String camera, double start, double end, Optional<Boolean> open) {
    public static final VisitFilter ANY =
            new VisitFilter("", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Optional.empty());

    boolean test(StoredVisit visit) {
        return (camera.isEmpty() || camera.equals(visit.camera()))
                && visit.end() >= start
                && visit.start() < end
                && open.orElse(visit.open()) == visit.open();
    }

    VisitFilter withOpen(Optional<Boolean> other) {
        return new VisitFilter(camera, start, end, other);
    }
}
