package org.grouptrack.evaluation.accuracy;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.Figures;
import org.grouptrack.evaluation.measures.TrackLabel;
import org.grouptrack.linker.identity.Visit;

/**
 * How well visits say who is who. A track's claim is right when the previous track that it names is the same person's
 * last one before it.
 *
 * @param inGroups the same over people who truly have companions, for whom a swap within the group is the likely error
 */
public record MemberScores(Figures everybody, Figures inGroups) {
    /** Scores whole tracks; those without a person in the truth are passed over. */
    public static MemberScores of(List<Tracklet> tracks, List<TrackLabel> truth, List<Visit> visits) {
        Map<List<String>, TrackLabel> labels = new HashMap<>();
        Map<String, Set<String>> peopleByGroup = new HashMap<>();
        truth.stream().filter(label -> !label.person().isEmpty()).forEach(label -> {
            labels.put(List.of(label.camera(), label.track()), label);
            peopleByGroup
                    .computeIfAbsent(label.group(), group -> new HashSet<>())
                    .add(label.person());
        });
        Map<String, String> lastTrack = new HashMap<>();
        Map<TrackLabel, String> expected = new HashMap<>();
        for (Tracklet track : tracks.stream()
                .sorted(Comparator.comparingDouble(one -> one.path().start()))
                .toList()) {
            TrackLabel label = labels.get(List.of(track.camera(), track.track()));
            String previous = label == null ? null : lastTrack.put(label.person(), track.track());
            if (previous != null) {
                expected.put(label, previous);
            }
        }
        Map<TrackLabel, String> claimed = new HashMap<>();
        visits.forEach(visit -> visit.members().forEach(span -> {
            TrackLabel label = labels.get(List.of(visit.camera(), span.track()));
            if (label != null && !span.previousTrack().isEmpty()) {
                claimed.putIfAbsent(label, span.previousTrack());
            }
        }));
        return new MemberScores(
                figures(expected, claimed, label -> true),
                figures(
                        expected,
                        claimed,
                        label -> peopleByGroup
                                        .getOrDefault(label.group(), Set.of())
                                        .size()
                                > 1));
    }

    private static Figures figures(
            Map<TrackLabel, String> expected, Map<TrackLabel, String> claimed, Predicate<TrackLabel> counts) {
        double right = claimed.entrySet().stream()
                .filter(claim -> counts.test(claim.getKey()) && claim.getValue().equals(expected.get(claim.getKey())))
                .count();
        long claims = claimed.keySet().stream().filter(counts).count();
        long handovers = expected.keySet().stream().filter(counts).count();
        return new Figures(
                100 * right / Math.max(1, claims),
                100 * right / Math.max(1, handovers),
                200 * right / Math.max(1, claims + handovers));
    }
}
