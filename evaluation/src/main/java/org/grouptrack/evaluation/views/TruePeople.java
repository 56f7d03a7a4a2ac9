package org.grouptrack.evaluation.views;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.grouptrack.agent.calibration.PointPair;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** A video's truth in the 2015 MOTChallenge form, whose eighth and ninth columns place each box on the ground. */
public final class TruePeople {
    /** A tracklet further than this from everyone, on average, is a false alarm. */
    private static final double MATCH_METRES = 1;

    private final double fps;
    private final Map<Long, Map<Long, Vec2>> placesByPerson = new TreeMap<>();
    private final List<PointPair> feet = new ArrayList<>();

    private TruePeople(double fps) {
        this.fps = fps;
    }

    public static TruePeople read(Path file, double fps) {
        TruePeople people = new TruePeople(fps);
        try (TextFile text = TextFile.open(file)) {
            for (String line = text.nextLine(); line != null; line = text.nextLine()) {
                if (!line.isBlank()) {
                    people.add(numbers(line, text));
                }
            }
        }
        return people;
    }

    private static double[] numbers(String line, TextFile text) {
        try {
            double[] row = Arrays.stream(line.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            if (row.length == 10 && Arrays.stream(row).allMatch(Double::isFinite)) {
                return row;
            }
            throw text.error("a row needs ten finite numbers: frame, id, box, flag, and x, y, z on the ground");
        } catch (NumberFormatException e) {
            throw text.error("a field is not a number");
        }
    }

    private void add(double[] row) {
        Vec2 place = new Vec2(row[7], row[8]);
        placesByPerson.computeIfAbsent((long) row[1], id -> new HashMap<>()).put((long) row[0], place);
        feet.add(new PointPair(new Vec2(row[2] + row[4] / 2, row[3] + row[5]), place));
    }

    /** Where each box stands in the image and on the ground. */
    List<PointPair> feet() {
        return feet;
    }

    /**
     * An observation's true identity: the set of people whom its members follow. Empty when they follow nobody.
     *
     * @param aliases for a label that someone got on coming back into view, the label that stands for that person
     */
    public Optional<String> identityOf(Observation observation, Map<Long, Long> aliases) {
        SortedSet<Long> people = new TreeSet<>();
        observation
                .members()
                .forEach(member -> nearest(member.path())
                        .map(id -> aliases.getOrDefault(id, id))
                        .ifPresent(people::add));
        return people.isEmpty() ? Optional.empty() : Optional.of(people.toString());
    }

    private Optional<Long> nearest(Trajectory path) {
        Optional<Long> nearest = Optional.empty();
        double least = MATCH_METRES;
        for (Map.Entry<Long, Map<Long, Vec2>> person : placesByPerson.entrySet()) {
            double sum = 0;
            for (int i = 0; i < path.size(); i++) {
                Vec2 place = person.getValue().get(Math.round(path.time(i) * fps) + 1);
                sum += Math.min(
                        2 * MATCH_METRES, place == null ? Double.POSITIVE_INFINITY : place.distanceTo(path.point(i)));
            }
            if (sum / path.size() < least) {
                least = sum / path.size();
                nearest = Optional.of(person.getKey());
            }
        }
        return nearest;
    }
}
