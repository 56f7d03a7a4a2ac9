package org.grouptrack.evaluation.scale;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.paper.PaperLinker;

/** The default method against the paper's on the same observations, in processor time, with the accuracy of each. */
public record MethodRace(int observations, Runner standard, Runner paper) {
    /** Repeating for this long lets the compiler finish with a fast method; a slow one warms up inside its one run. */
    private static final double LEAST_SECONDS = 10;

    /** One method's best time, and its IDF1 against the simulator's truth. */
    public record Runner(double seconds, double idf1) {}

    public static MethodRace run(Linker standard, PaperLinker paper, CampusSettings settings, double simulatedSeconds) {
        List<Sighting> seen = new Campus(settings)
                .windows(simulatedSeconds)
                .flatMap(window -> window.sightings().stream())
                .toList();
        List<Observation> observations =
                seen.stream().map(Sighting::withoutMembers).toList();
        List<LinkLabel> truth = seen.stream()
                .map(each -> new LinkLabel(
                        each.observation().id(), each.observation().camera(), each.group()))
                .toList();
        return new MethodRace(
                observations.size(),
                time(() -> standard.link(observations).links(), truth),
                time(() -> paper.link(observations), truth));
    }

    private static Runner time(Supplier<Map<String, String>> method, List<LinkLabel> truth) {
        double began = Gauges.threadSeconds();
        double best = Double.POSITIVE_INFINITY;
        Map<String, String> links;
        do {
            double before = Gauges.threadSeconds();
            links = method.get();
            best = Math.min(best, Gauges.threadSeconds() - before);
        } while (Gauges.threadSeconds() - began < LEAST_SECONDS);
        return new Runner(best, LinkScores.of(truth, links).idf1());
    }
}
