package org.grouptrack.service.view;

import java.util.Optional;
import org.grouptrack.v1.service.internal.VisitSummary;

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

    boolean test(VisitSummary visit) {
        return test(visit.getCamera(), visit.getStartSeconds(), visit.getEndSeconds(), visit.getOpen());
    }

    boolean test(String itsCamera, double itsStart, double itsEnd, boolean isOpen) {
        return (camera.isEmpty() || camera.equals(itsCamera))
                && itsEnd >= start
                && itsStart < end
                && open.orElse(isOpen) == isOpen;
    }

    VisitFilter withOpen(Optional<Boolean> other) {
        return new VisitFilter(camera, start, end, other);
    }
}
