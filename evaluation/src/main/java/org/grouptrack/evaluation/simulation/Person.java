package org.grouptrack.evaluation.simulation;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import org.grouptrack.core.domain.Trajectory;

/**
 * The truth about one person's time on the campus, in seconds from the start of the simulation.
 *
 * @param groups the person's group from each time on
 * @param lookSeed decides what the person looks like
 */
record Person(String name, Trajectory path, NavigableMap<Double, String> groups, long lookSeed) {
    String groupAt(double time) {
        Map.Entry<Double, String> current = groups.floorEntry(time);
        return Objects.requireNonNullElse(current, groups.firstEntry()).getValue();
    }
}
