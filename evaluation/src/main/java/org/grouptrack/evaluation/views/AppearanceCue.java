package org.grouptrack.evaluation.views;

import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;

/** The parts of an {@link Appearance}, which can be withheld from the linker to see what each is worth. */
public enum AppearanceCue {
    HSV,
    SIFT,
    EMBEDDING;

    /** An observation in which only some cues are left, in its members too. */
    public static Observation keep(Set<AppearanceCue> cues, Observation observation) {
        return new Observation(
                observation.id(),
                observation.camera(),
                observation.size(),
                observation.path(),
                keep(cues, observation.appearance()),
                observation.members().stream()
                        .map(member -> member.withAppearance(keep(cues, member.appearance())))
                        .toList());
    }

    private static Appearance keep(Set<AppearanceCue> cues, Appearance appearance) {
        return new Appearance(
                (cues.contains(HSV) ? appearance : Appearance.NONE).hsv(),
                (cues.contains(SIFT) ? appearance : Appearance.NONE).sift(),
                cues.contains(EMBEDDING) ? appearance.embeddings() : List.of());
    }
}
