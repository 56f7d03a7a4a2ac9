package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import org.grouptrack.groups.detection.LabelledScene;

/** A window whose true people and groups are known. */
public final class Clip {
    private static final double SOCIAL_QUANTILE = 0.9;
    private static final int FEWEST_DISTANCES = 20;

    /** Two people cannot stand closer. */
    private static final double LEAST_SOCIAL_METRES = 0.3;

    private final Window window;
    private final LabelledScene.Truth truth;

    Clip(Window window, LabelledScene.Truth truth) {
        this.window = window;
        this.truth = truth;
    }

    public Window window() {
        return window;
    }

    /** The distance within which nine group members in ten have a companion, at the ticks of some crowd sizes. */
    public static OptionalDouble socialMetres(List<Clip> clips, IntPredicate crowdSize) {
        List<Double> nearest = new ArrayList<>();
        for (Clip clip : clips) {
            for (long tick : clip.window.ticks()) {
                if (crowdSize.test(clip.window.inViewAt(tick).size())) {
                    clip.addDistancesAt(tick, nearest);
                }
            }
        }
        if (nearest.size() < FEWEST_DISTANCES) {
            return OptionalDouble.empty();
        }
        Collections.sort(nearest);
        double metres = Math.max(LEAST_SOCIAL_METRES, nearest.get((int) (SOCIAL_QUANTILE * nearest.size())));
        return OptionalDouble.of(Math.round(100 * metres) / 100.0);
    }

    /** The links between different people, plus the links that are missing within one. */
    public int linkErrors(List<Person> people) {
        int errors = window.tracklets().size()
                - new HashSet<>(window.tracklets().stream().map(Clip::personOf).toList()).size();
        for (Person person : people) {
            List<BoxTracklet> parts = person.chain().parts();
            for (int i = 1; i < parts.size(); i++) {
                errors += personOf(parts.get(i - 1)).equals(personOf(parts.get(i))) ? -1 : 1;
            }
        }
        return errors;
    }

    /** A key that the members of one true group share, and nobody else has. */
    String groupOf(BoxTracklet tracklet, long tick) {
        String person = personOf(tracklet);
        return truth.groupOf(person, tick * Walk.TICK_SECONDS)
                .map(group -> "group " + group)
                .orElse("alone " + person);
    }

    static String personOf(BoxTracklet tracklet) {
        return Objects.requireNonNull(tracklet.sightings.get(0).detection.sourceTrack());
    }

    private void addDistancesAt(long tick, List<Double> nearest) {
        for (BoxTracklet member : window.inViewAt(tick)) {
            window.inViewAt(tick).stream()
                    .filter(other -> !personOf(other).equals(personOf(member))
                            && groupOf(other, tick).equals(groupOf(member, tick)))
                    .mapToDouble(other ->
                            other.walk().at(tick).metresTo(member.walk().at(tick)))
                    .min()
                    .ifPresent(nearest::add);
        }
    }
}
