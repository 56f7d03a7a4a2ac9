package org.grouptrack.evaluation.simulation;

import java.util.List;
import org.grouptrack.core.domain.Observation;

/**
 * A simulated observation with its truth.
 *
 * @param group the true identity: the same set of people always has the same name
 * @param people the true person behind each of the observation's members, in their order
 */
public record Sighting(Observation observation, String group, List<String> people) {
    public Sighting {
        people = List.copyOf(people);
    }

    /** The observation as a source that knows groups only would report it. */
    public Observation withoutMembers() {
        return new Observation(
                observation.id(),
                observation.camera(),
                observation.size(),
                observation.path(),
                observation.appearance(),
                List.of());
    }
}
