package org.grouptrack.linker.training;

import java.util.Map;

/**
 * The truth about some traffic. Either map may cover only a part of it, or be empty.
 *
 * @param identities the true identity, by observation id
 * @param people the true person, by track
 */
public record Labels(Map<String, String> identities, Map<Track, String> people) {
    /** A track id with the camera in which it has its meaning. */
    public record Track(String camera, String track) {}

    public static Labels ofObservations(Map<String, String> identities) {
        return new Labels(identities, Map.of());
    }
}
