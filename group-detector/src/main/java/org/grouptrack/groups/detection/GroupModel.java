package org.grouptrack.groups.detection;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.model.ModelFormat;

/**
 * The learned weights of the group detector. A model of format 1 has none of the cues for people who stand, which then
 * count for nothing.
 *
 * @param cues for each cue by name, how much a pair's score changes over each stretch of the cue's range
 */
public record GroupModel(Map<String, List<Double>> cues) {
    public static final ModelFormat<GroupModel> FORMAT = new ModelFormat<>("groups", 2, GroupModel.class);

    /** Learned weights are near 1; far larger ones are damage, and could overflow a sum. */
    private static final double LARGEST_WEIGHT = 1e6;

    public GroupModel {
        Map<String, List<Double>> checked = new HashMap<>();
        boolean knowsStanding = Arrays.stream(Cue.values())
                .filter(Cue::isForStanding)
                .map(Cue::key)
                .anyMatch(cues::containsKey);
        for (Cue cue : Cue.values()) {
            if (cue.isForStanding() && !knowsStanding) {
                continue;
            }
            List<Double> weights = cues.get(cue.key());
            if (weights == null
                    || weights.size() != cue.size()
                    || !weights.stream().allMatch(weight -> weight != null && Math.abs(weight) <= LARGEST_WEIGHT)) {
                throw new IllegalArgumentException("the cue '" + cue.key() + "' needs " + cue.size()
                        + " weights of at most a million, but has " + weights);
            }
            checked.put(cue.key(), List.copyOf(weights));
        }
        for (String name : cues.keySet()) {
            if (!checked.containsKey(name)) {
                throw new IllegalArgumentException("there is no cue '" + name + "'");
            }
        }
        cues = Map.copyOf(checked);
    }

    /** Rounds to four decimals, which keeps the file readable and changes no decision worth the name. */
    static GroupModel of(double[] weights) {
        Map<String, List<Double>> cues = new HashMap<>();
        int next = 0;
        for (Cue cue : Cue.values()) {
            cues.put(
                    cue.key(),
                    Arrays.stream(weights, next, next + cue.size())
                            .mapToObj(weight -> Math.round(weight * 1e4) / 1e4)
                            .toList());
            next += cue.size();
        }
        return new GroupModel(cues);
    }

    double[] weights() {
        return Arrays.stream(Cue.values())
                .flatMap(cue -> cues.getOrDefault(cue.key(), Collections.nCopies(cue.size(), 0.0)).stream())
                .mapToDouble(Double::doubleValue)
                .toArray();
    }
}
