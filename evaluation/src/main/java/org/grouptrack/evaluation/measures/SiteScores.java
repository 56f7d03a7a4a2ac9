package org.grouptrack.evaluation.measures;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.Samples.Sample;

/** Scores a whole site, from tracks to identities: one sample per person and second counts as an observation. */
public final class SiteScores {
    private SiteScores() {}

    /** Tracks without truth are not scored; a sample that no membership covers is an identity of its own. */
    public static LinkScores of(List<Tracklet> tracks, List<TrackLabel> truth, List<Membership> memberships) {
        Map<List<String>, String> groups = truth.stream()
                .collect(Collectors.toMap(
                        label -> List.of(label.camera(), label.track()), TrackLabel::group, (first, last) -> last));
        List<Sample> samples = Samples.of(
                tracks.stream()
                        .filter(track -> groups.containsKey(List.of(track.camera(), track.track())))
                        .toList(),
                memberships,
                Double.NEGATIVE_INFINITY);
        return LinkScores.of(
                samples.stream()
                        .map(sample -> groups.get(List.of(sample.camera(), sample.track())))
                        .toList(),
                samples.stream().map(Sample::found).toList(),
                samples.stream().map(Sample::camera).toList());
    }
}
