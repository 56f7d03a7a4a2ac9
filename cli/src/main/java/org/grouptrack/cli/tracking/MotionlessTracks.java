package org.grouptrack.cli.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;

/** Finds the tracks that stay in one place for a whole recording, as the people on a poster do. */
final class MotionlessTracks {
    /** A real person may well stand still for a shorter time. */
    private static final double LEAST_SECONDS = 30;

    /** A track takes a moment to be shown. */
    private static final double OPENING_SECONDS = 2;

    private static final double SAME_OVERLAP = 0.7;

    private final Map<Long, Box> firstBoxes = new TreeMap<>();
    private double startSeconds = Double.NaN;
    private List<Box> lasting = List.of();

    void see(TrackedFrame frame) {
        startSeconds = Double.isNaN(startSeconds) ? frame.seconds() : startSeconds;
        double elapsed = frame.seconds() - startSeconds;
        List<Box> unmoved = new ArrayList<>();
        for (TrackedBox person : frame.boxes()) {
            if (elapsed <= OPENING_SECONDS) {
                firstBoxes.putIfAbsent(person.track(), person.box());
            }
            Box first = firstBoxes.get(person.track());
            if (first != null && first.overlap(person.box()) >= SAME_OVERLAP) {
                unmoved.add(first);
            } else {
                firstBoxes.remove(person.track());
            }
        }
        lasting = elapsed >= LEAST_SECONDS ? unmoved : List.of();
    }

    /** A sentence with the options that would leave them out; empty when there are none. */
    Optional<String> advice() {
        String options = lasting.stream()
                .map(box -> String.format(
                        Locale.ROOT, "--ignore %.0f,%.0f,%.0f,%.0f", box.left(), box.top(), box.right(), box.bottom()))
                .collect(Collectors.joining(" "));
        return lasting.isEmpty()
                ? Optional.empty()
                : Optional.of(lasting.size() + " of the tracks never moved. If they are not people, add " + options
                        + ", or ignore to the camera in a site file.");
    }
}
