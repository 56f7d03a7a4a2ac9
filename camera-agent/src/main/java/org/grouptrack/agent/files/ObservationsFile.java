package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.internal.Reading;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Conventions;

/**
 * An observations file in JSON Lines, or as one JSON array. Their order has no effect, and a repeat counts once.
 *
 * @param observations in order of start, then camera, then id
 */
public record ObservationsFile(List<Observation> observations, TimeForm timeForm) {
    private record Found(Observation observation, long line) {}

    public static ObservationsFile read(Path file) {
        return read(file, Conventions.USUAL);
    }

    /** Reads a file whose units the user has stated. Paths that cannot be people's are logged as a warning. */
    public static ObservationsFile read(Path file, Conventions conventions) {
        return read(file, Reading.alone(conventions));
    }

    /** Reads one of a site's files. */
    public static ObservationsFile read(Path file, Reading reading) {
        Map<String, Found> found = new HashMap<>();
        ObservationParser parser = new ObservationParser(file, reading);
        JsonObjects.read(
                file,
                (text, line) -> parser.parse(text, line).ifPresent(observation -> {
                    Found earlier = found.putIfAbsent(observation.id(), new Found(observation, line));
                    if (earlier != null && !earlier.observation().equals(observation)) {
                        throw BadInputException.at(
                                file,
                                line,
                                "the id " + Names.quote(observation.id()) + " is already used on line "
                                        + earlier.line());
                    }
                }));
        Map<String, String> names = reading.cameraNames(
                found.values().stream().map(one -> one.observation().camera()).collect(Collectors.toSet()));
        List<Observation> sorted = found.values().stream()
                .map(Found::observation)
                .map(one -> renamed(one, names.getOrDefault(one.camera(), one.camera())))
                .sorted(Comparator.comparingDouble(Observation::start)
                        .thenComparing(Observation::camera)
                        .thenComparing(Observation::id))
                .toList();
        reading.report(
                file,
                parser.unit(),
                parser.unplaced(),
                sorted.stream()
                        .collect(Collectors.groupingBy(
                                Observation::camera, Collectors.mapping(Observation::path, Collectors.toList()))));
        return new ObservationsFile(sorted, parser.timeForm());
    }

    private static Observation renamed(Observation one, String camera) {
        if (camera.equals(one.camera())) {
            return one;
        }
        List<Tracklet> members = one.members().stream()
                .map(member -> new Tracklet(
                                camera,
                                member.track(),
                                member.path(),
                                member.appearance(),
                                member.inferred(),
                                OptionalDouble.empty())
                        .withDirections(member.directions()))
                .toList();
        return new Observation(one.id(), camera, one.size(), one.path(), one.appearance(), members);
    }

    /** One camera's observations, in order. */
    public List<Observation> of(String camera) {
        return observations.stream()
                .filter(each -> each.camera().equals(camera))
                .toList();
    }
}
