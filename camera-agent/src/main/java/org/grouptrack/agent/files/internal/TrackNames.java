package org.grouptrack.agent.files.internal;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.grouptrack.core.domain.Tracklet;

/** The tracks that labels and results may name: with the camera in any case, and a whole id as 12 or as 12.0. */
public final class TrackNames {
    private final Set<String> cameras = new TreeSet<>();
    private final Set<String> tracks = new HashSet<>();
    private final Map<String, String> byWholeId = new HashMap<>();

    public TrackNames(Collection<Tracklet> known) {
        for (Tracklet person : known) {
            cameras.add(person.camera());
            tracks.add(person.track());
            byWholeId.putIfAbsent(Reading.withoutZeroFraction(person.track()), person.track());
        }
    }

    /** A camera as the tracks spell it; the name itself when they have none like it. */
    public String camera(String written) {
        return cameras.contains(written)
                ? written
                : cameras.stream().filter(written::equalsIgnoreCase).findFirst().orElse(written);
    }

    /** A track's id likewise. */
    public String track(String written) {
        return tracks.contains(written)
                ? written
                : byWholeId.getOrDefault(Reading.withoutZeroFraction(written), written);
    }
}
