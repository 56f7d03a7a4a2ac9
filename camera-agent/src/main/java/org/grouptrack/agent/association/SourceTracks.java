package org.grouptrack.agent.association;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.primitives.Longs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.grouptrack.core.tracking.DetectionFrame;
import org.grouptrack.core.tracking.TrackedBox;
import org.grouptrack.core.tracking.TrackedFrame;

/** Stands in for association where the source has tracked its people already: each box goes under the source's id. */
final class SourceTracks {
    private int inView;
    private long skipped;

    /** The sightings come surest first, and an id goes to its first box. */
    TrackedFrame of(DetectionFrame frame, List<Sighting> sightings) {
        List<TrackedBox> boxes = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Sighting seen : sightings) {
            String id = seen.detection().sourceTrack();
            if (id != null && ids.add(id)) {
                boxes.add(new TrackedBox(number(id), seen.box(), 1, seen.detection()));
            }
        }
        inView = boxes.size();
        skipped += sightings.size() - inView;
        return TrackedFrame.of(frame.number(), frame.seconds(), frame.size(), boxes);
    }

    private static long number(String id) {
        Long whole = Longs.tryParse(id);
        return whole != null
                ? whole
                : Hashing.farmHashFingerprint64().hashString(id, UTF_8).asLong() >>> 1;
    }

    int inView() {
        return inView;
    }

    /** The boxes so far that had no id, or that of another box in their frame. */
    long skipped() {
        return skipped;
    }
}
