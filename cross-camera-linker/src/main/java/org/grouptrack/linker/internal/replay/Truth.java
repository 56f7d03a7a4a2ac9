package org.grouptrack.linker.internal.replay;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.identity.Visit;
import org.grouptrack.linker.internal.clustering.EvidenceGraph;
import org.grouptrack.linker.training.Labels;

/** A recording's labels, for the nodes of level two. An empty label is unknown. */
final class Truth {
    private final Labels labels;
    private final Map<String, String> ofVisit = new HashMap<>();
    private final Map<Labels.Track, NavigableMap<Double, String>> ofTrack = new HashMap<>();

    /** Takes the visits that level one makes of the recording. */
    Truth(List<Observation> observations, Labels labels, List<Visit> visits) {
        this.labels = labels;
        for (Observation observation : observations) {
            String identity = labels.identities().get(observation.id());
            for (Tracklet member : identity == null ? List.<Tracklet>of() : observation.members()) {
                ofTrack.computeIfAbsent(new Labels.Track(member.camera(), member.track()), unseen -> new TreeMap<>())
                        .put((member.path().start() + member.path().end()) / 2, identity);
            }
        }
        for (Visit visit : visits) {
            visit.observationIds().stream()
                    .map(labels.identities()::get)
                    .filter(Objects::nonNull)
                    .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .ifPresent(most -> ofVisit.put(visit.id(), most.getKey()));
        }
    }

    /** Who a track is. A group without members counts as one person. */
    String person(EvidenceGraph.Subject subject) {
        return subject.track().isEmpty()
                ? company(subject)
                : labels.people().getOrDefault(new Labels.Track(subject.camera(), subject.track()), "");
    }

    /** The identity of a visit, or of the labelled observation of a track that is nearest in time. */
    String company(EvidenceGraph.Subject subject) {
        NavigableMap<Double, String> times = ofTrack.get(new Labels.Track(subject.camera(), subject.track()));
        if (times == null) {
            return ofVisit.getOrDefault(subject.visitId(), "");
        }
        return Stream.of(times.floorEntry(subject.time()), times.ceilingEntry(subject.time()))
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - subject.time())))
                .orElseThrow()
                .getValue();
    }
}
