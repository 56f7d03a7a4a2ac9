package org.grouptrack.linker.appearance;

import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.Stay;

/** How few SIFT descriptors pass the ratio test. The count says more than the paper's mean distance of the matches. */
public final class SiftCue implements Cue {
    /** Between cameras, even the same people seldom have more than this share of their descriptors matched. */
    private static final double ALIKE = 0.25;

    private final DescriptorKernel kernel = DescriptorKernel.fastest();

    @Override
    public String name() {
        return "sift";
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        if (later.appearance().sift().length == 0) {
            return ABSENT;
        }
        return SiftMatch.of(earlier.appearance().sift(), later.appearance().sift(), kernel)
                .map(match -> 1 - Math.sqrt(Math.min(1, match.share() / ALIKE)))
                .orElse(ABSENT);
    }
}
