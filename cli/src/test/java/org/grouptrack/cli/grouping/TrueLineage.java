package org.grouptrack.cli.grouping;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.groups.detection.LabelledScene;

/** The splits and merges in labels that change over time, from comparing the groups in the middles of two windows. */
final class TrueLineage {
    /** A group whose people go on in several groups, or one whose people come from several. */
    record Change(double time, boolean split, Set<String> people) {}

    private TrueLineage() {}

    static List<Change> of(LabelledScene scene) {
        DoubleSummaryStatistics times = scene.tracks().stream()
                .flatMapToDouble(track ->
                        DoubleStream.of(track.path().start(), track.path().end()))
                .summaryStatistics();
        double window = Observation.WINDOW_SECONDS;
        List<Change> changes = new ArrayList<>();
        for (long index = (long) (times.getMin() / window) + 1; index * window < times.getMax(); index++) {
            double border = index * window;
            Collection<Set<String>> before = groups(scene, border - window / 2);
            Collection<Set<String>> after = groups(scene, border + window / 2);
            before.stream()
                    .filter(group -> spans(group, after))
                    .forEach(group -> changes.add(new Change(border, true, group)));
            after.stream()
                    .filter(group -> spans(group, before))
                    .forEach(group -> changes.add(new Change(border, false, group)));
        }
        return changes;
    }

    private static boolean spans(Set<String> group, Collection<Set<String>> others) {
        return others.stream()
                        .filter(other -> !Collections.disjoint(group, other))
                        .count()
                > 1;
    }

    private static Collection<Set<String>> groups(LabelledScene scene, double time) {
        Map<String, Set<String>> groups = new TreeMap<>();
        for (Tracklet person : scene.tracks()) {
            if (person.path().start() <= time && time <= person.path().end()) {
                String group = scene.truth().groupOf(person.track(), time).orElse("alone " + person.track());
                groups.computeIfAbsent(group, key -> new HashSet<>()).add(person.track());
            }
        }
        return groups.values();
    }
}
