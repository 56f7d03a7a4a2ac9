package org.grouptrack.evaluation.simulation;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.function.DoubleFunction;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/**
 * The truth about one person's time on the campus, in seconds from the start of the simulation.
 *
 * @param facing the way the person faces at each time; zero when it is not simulated
 * @param groups the person's group from each time on
 * @param lookSeed decides what the person looks like
 */
record Person(
        String name, Trajectory path, DoubleFunction<Vec2> facing, NavigableMap<Double, String> groups, long lookSeed) {
    String groupAt(double time) {
        Map.Entry<Double, String> current = groups.floorEntry(time);
        return Objects.requireNonNullElse(current, groups.firstEntry()).getValue();
    }
}
