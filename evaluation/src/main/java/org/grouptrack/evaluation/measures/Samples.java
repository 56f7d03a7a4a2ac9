package org.grouptrack.evaluation.measures;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Tracklet;

/** Looks at every track once a second, which gives each person a weight by time and not by frame rate. */
final class Samples {
    /** One person at one second; {@code found} is equal to no other when no membership covers it. */
    record Sample(String camera, String track, long second, Object found) {}

    private Samples() {}

    static List<Sample> of(List<Tracklet> tracks, List<Membership> memberships, double from) {
        Map<List<String>, List<Membership>> spans =
                memberships.stream().collect(Collectors.groupingBy(row -> List.of(row.camera(), row.track())));
        List<Sample> samples = new ArrayList<>();
        for (Tracklet track : tracks) {
            List<Membership> own = spans.getOrDefault(List.of(track.camera(), track.track()), List.of());
            for (long second = (long) Math.ceil(Math.max(from, track.path().start()));
                    second < track.path().end();
                    second++) {
                samples.add(new Sample(track.camera(), track.track(), second, labelAt(own, second)));
            }
        }
        return samples;
    }

    private static Object labelAt(List<Membership> spans, long second) {
        for (Membership span : spans) {
            if (span.start() <= second && second < span.end()) {
                return span.label();
            }
        }
        return new Object();
    }
}
