package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.input.Names;

/**
 * An observations file in JSON Lines. The order of its lines has no effect, and a repeated line counts once.
 *
 * @param observations in order of start, then camera, then id
 */
public record ObservationsFile(List<Observation> observations, TimeForm timeForm) {
    private record Found(Observation observation, long line) {}

    public static ObservationsFile read(Path file) {
        Map<String, Found> found = new HashMap<>();
        ObservationParser parser = new ObservationParser(file);
        try (TextFile lines = TextFile.open(file)) {
            for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
                String text = line.strip();
                if (text.isEmpty() || text.startsWith("#") || text.startsWith("//")) {
                    continue;
                }
                Observation observation = parser.parse(text, lines.lineNumber());
                Found earlier = found.putIfAbsent(observation.id(), new Found(observation, lines.lineNumber()));
                if (earlier != null && !earlier.observation().equals(observation)) {
                    throw lines.error(
                            "the id " + Names.quote(observation.id()) + " is already used on line " + earlier.line());
                }
            }
        }
        List<Observation> sorted = found.values().stream()
                .map(Found::observation)
                .sorted(Comparator.comparingDouble(Observation::start)
                        .thenComparing(Observation::camera)
                        .thenComparing(Observation::id))
                .toList();
        return new ObservationsFile(sorted, parser.timeForm());
    }

    /** One camera's observations, in order. */
    public List<Observation> of(String camera) {
        return observations.stream()
                .filter(each -> each.camera().equals(camera))
                .toList();
    }
}
