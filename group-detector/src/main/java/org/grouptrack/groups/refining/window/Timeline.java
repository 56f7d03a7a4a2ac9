package org.grouptrack.groups.refining.window;

import java.util.List;
import java.util.function.DoubleFunction;
import org.grouptrack.core.domain.Box;

/** The consecutive frames of a window, those already final included. */
record Timeline(List<Moment> moments) {
    private static final int SAMPLES_PER_GAP = 6;

    /** A person of whom this share is covered is as good as hidden from a detector. */
    private static final double HIDING_COVER = 0.6;

    Moment last() {
        return moments.get(moments.size() - 1);
    }

    /** The frames between two indices, neither included, as far as the window has them. */
    List<Moment> between(long after, long before) {
        long first = moments.get(0).index;
        int from = (int) Math.max(0, Math.min(moments.size(), after + 1 - first));
        return moments.subList(from, (int) Math.max(from, Math.min(moments.size(), before - first)));
    }

    /** How well other people explain that someone on a steady path went unseen between two frames, from 0 to 1. */
    double hiddenShare(Moment last, Moment next, DoubleFunction<Box> path) {
        List<Moment> gap = between(last.index, next.index);
        int samples = Math.min(gap.size(), SAMPLES_PER_GAP);
        double hidden = 0;
        for (int i = 0; i < samples; i++) {
            Moment moment = gap.get((2 * i + 1) * gap.size() / (2 * samples));
            hidden += Math.min(1, moment.cover(moment.inImage(path.apply(moment.seconds)), null) / HIDING_COVER);
        }
        return samples == 0 ? 1 : hidden / samples;
    }
}
