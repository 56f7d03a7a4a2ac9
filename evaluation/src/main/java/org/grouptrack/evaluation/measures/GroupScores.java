package org.grouptrack.evaluation.measures;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.measures.Samples.Sample;

/**
 * How well found groups agree with true ones, pooled over the people present at each second.
 *
 * @param gmitre MITRE with every lone person linked to a private twin (Solera et al. 2016)
 * @param pairwise over pairs of people
 * @param match the share of people rightly called alone or in a group (Ge et al. 2012)
 * @param kappa Cohen's kappa of that same call, from -1 to 1
 */
public record GroupScores(Figures gmitre, Figures pairwise, double match, double kappa) {
    /**
     * Scores from a time on. A person without truth, or without a membership, is alone.
     *
     * @param truth the group of each track
     */
    public static GroupScores of(
            List<Tracklet> tracks, Map<String, String> truth, List<Membership> memberships, double from) {
        List<Sample> samples = Samples.of(tracks, memberships, from);
        Map<String, Object> groups = Collections.unmodifiableMap(truth);
        return of(
                samples,
                samples.stream()
                        .map(sample -> groups.getOrDefault(sample.track(), sample))
                        .toList());
    }

    /** Likewise, against true groups that change over time. */
    public static GroupScores ofChanging(
            List<Tracklet> tracks, List<Membership> truth, List<Membership> memberships, double from) {
        return of(
                Samples.of(tracks, memberships, from),
                Samples.of(tracks, truth, from).stream().map(Sample::found).toList());
    }

    private static GroupScores of(List<Sample> samples, List<?> truth) {
        Partition instants = Partition.of(samples.stream()
                .map(sample -> List.of(sample.camera(), sample.second()))
                .collect(Collectors.toList()));
        Partition real = Partition.of(truth).cutBy(instants);
        Partition found =
                Partition.of(samples.stream().map(Sample::found).toList()).cutBy(instants);
        Partition both = real.cutBy(found);
        long reallyAlone = 0;
        long foundAlone = 0;
        long rightlyAlone = 0;
        for (int i = 0; i < samples.size(); i++) {
            reallyAlone += real.sizeAround(i) == 1 ? 1 : 0;
            foundAlone += found.sizeAround(i) == 1 ? 1 : 0;
            rightlyAlone += real.sizeAround(i) == 1 && found.sizeAround(i) == 1 ? 1 : 0;
        }
        double people = Math.max(1, samples.size());
        double agreement = (samples.size() - reallyAlone - foundAlone + 2 * rightlyAlone) / people;
        double chance =
                (reallyAlone / people) * (foundAlone / people) + (1 - reallyAlone / people) * (1 - foundAlone / people);
        return new GroupScores(
                Figures.ofCounts(both.links() + rightlyAlone, found.links() + foundAlone, real.links() + reallyAlone),
                Figures.ofCounts(both.pairs(), found.pairs(), real.pairs()),
                100 * agreement,
                chance < 1 ? (agreement - chance) / (1 - chance) : agreement);
    }
}
