package org.grouptrack.evaluation.simulation;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.TrackLabel;

/** Gives each simulated track one label. A track that lives through a split or merge gets the group it had longest. */
public final class TrackTruth {
    /** Well beyond the time after which a simulated tracker renumbers a person. */
    private static final double ENDED_SECONDS = 30;

    private static final class Tally {
        private final String person;
        private final Map<String, Integer> samplesByGroup = new TreeMap<>();
        private double lastSeen;

        Tally(String person) {
            this.person = person;
        }

        TrackLabel label(List<String> cameraAndTrack) {
            String group = Collections.max(samplesByGroup.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            return new TrackLabel(cameraAndTrack.get(0), cameraAndTrack.get(1), person, group);
        }
    }

    private TrackTruth() {}

    /** Hands over each label soon after its track ends, so memory follows the people in view. */
    public static void label(Stream<CampusWindow> windows, Consumer<TrackLabel> labels) {
        Map<List<String>, Tally> open = new LinkedHashMap<>();
        windows.forEachOrdered(window -> {
            for (Sighting sighting : window.sightings()) {
                for (int i = 0; i < sighting.people().size(); i++) {
                    Tracklet member = sighting.observation().members().get(i);
                    String person = sighting.people().get(i);
                    Tally tally =
                            open.computeIfAbsent(List.of(member.camera(), member.track()), key -> new Tally(person));
                    tally.samplesByGroup.merge(sighting.group(), member.path().size(), Integer::sum);
                    tally.lastSeen = window.start();
                }
            }
            double ended = window.start() - ENDED_SECONDS;
            open.forEach((track, tally) -> {
                if (tally.lastSeen < ended) {
                    labels.accept(tally.label(track));
                }
            });
            open.values().removeIf(tally -> tally.lastSeen < ended);
        });
        open.forEach((track, tally) -> labels.accept(tally.label(track)));
    }
}
