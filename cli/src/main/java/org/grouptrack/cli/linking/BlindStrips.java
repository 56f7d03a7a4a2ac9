package org.grouptrack.cli.linking;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.evaluation.simulation.Sighting;

/**
 * Cuts each simulated view into narrow ones with blind strips between them, at a slant to the walkways. The built-in
 * model learns from these that people whom two cameras see a few metres apart are often neighbours, and not one person.
 */
final class BlindStrips {
    private static final double VIEW_METRES = 6;
    private static final Vec2 ACROSS = new Vec2(Math.cos(1), Math.sin(1));

    private BlindStrips() {}

    /** What the narrow views make of a sighting. */
    static List<Sighting> cut(Sighting sighting, double stripMetres) {
        Observation whole = sighting.observation();
        Map<Long, List<Tracklet>> members = new TreeMap<>();
        Map<Long, List<String>> people = new HashMap<>();
        for (int i = 0; i < whole.members().size(); i++) {
            Tracklet member = whole.members().get(i);
            Trajectory path = member.path();
            Map<Long, DoubleSummaryStatistics> times = new TreeMap<>();
            for (int point = 0; point < path.size(); point++) {
                double across = path.point(point).dot(ACROSS);
                long view = (long) Math.floor(across / (VIEW_METRES + stripMetres));
                if (across - view * (VIEW_METRES + stripMetres) < VIEW_METRES) {
                    times.computeIfAbsent(view, unseen -> new DoubleSummaryStatistics())
                            .accept(path.time(point));
                }
            }
            String person = sighting.people().get(i);
            times.forEach((view, span) -> {
                Trajectory piece =
                        path.slice(span.getMin(), Math.nextUp(span.getMax())).orElseThrow();
                members.computeIfAbsent(view, unseen -> new ArrayList<>())
                        .add(Tracklet.of(whole.camera() + "-" + view, member.track(), piece));
                people.computeIfAbsent(view, unseen -> new ArrayList<>()).add(person);
            });
        }
        return members.entrySet().stream()
                .map(view -> SecondViews.sighting(
                        whole.id() + "-" + view.getKey(),
                        view.getValue(),
                        sighting.group(),
                        people.getOrDefault(view.getKey(), List.of())))
                .toList();
    }
}
