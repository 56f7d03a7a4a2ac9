package org.grouptrack.core.site;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.grouptrack.core.input.Names;

/**
 * What an operator wants to be told of. It looks at an area, at a camera or, with neither, at every camera.
 *
 * @param name any text on one line
 * @param people the fewest people who meet it: in one group, or for {@link Kind#CROWD} in all
 * @param longerThan how long that must have lasted; zero for at once
 * @param hours when it applies; empty for always
 */
public record AlertRule(
        String name,
        Kind kind,
        int people,
        Duration longerThan,
        Optional<Area> area,
        Optional<String> camera,
        List<Hours> hours) {

    /** What a rule looks for. */
    public enum Kind {
        /** A group of some size. */
        GROUP,
        /** A group that stays. */
        STAY,
        /** Many people, in whatever groups. */
        CROWD
    }

    public AlertRule {
        Names.requireTitle("a rule's name", name);
        hours = List.copyOf(hours);
        if (people < 1 || longerThan.isNegative()) {
            throw new IllegalArgumentException(
                    "a rule needs people and no negative time, but has " + people + " and " + longerThan);
        }
        if (area.isPresent() && camera.isPresent()) {
            throw new IllegalArgumentException("a rule takes an area or a camera, not both");
        }
        if (kind == Kind.CROWD && area.isEmpty() && camera.isEmpty()) {
            throw new IllegalArgumentException("more-people-than needs an area or a camera");
        }
    }

    /** Whether what a camera sees can meet the rule. */
    public boolean watches(String cameraId) {
        return area.map(place -> place.counts(cameraId))
                .orElseGet(() -> camera.orElse(cameraId).equals(cameraId));
    }

    public boolean appliesAt(Instant time) {
        return hours.isEmpty() || hours.stream().anyMatch(some -> some.contains(time));
    }
}
