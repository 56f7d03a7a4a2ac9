package org.grouptrack.cli.linking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.evaluation.simulation.Sighting;

/**
 * Adds cameras that overlap the simulated ones. Each sees a part of its neighbour's ground through a calibration of its
 * own, which is off by a smooth error, and now and then loses a track. The built-in model learns from these what it
 * means that two cameras see somebody in nearly one place.
 */
final class SecondViews {
    /** A view is made of stripes of about this width, of which the camera sees two in three. */
    private static final double STRIPE_METRES = 9;

    /** The distance over which a calibration's error changes its direction. */
    private static final double ERROR_METRES = 6;

    private static final double BREAK_CHANCE_PER_WINDOW = 0.2;
    private static final double COLOUR_SCATTER = 0.5;

    private final int copies;
    private final double errorMetres;
    private final SplittableRandom random;
    private final Map<String, View> views = new HashMap<>();
    private final Map<List<String>, Track> tracks = new HashMap<>();

    /** The waves are angles and phases: of the stripes, and of the errors in x and in y. */
    private record View(String camera, double[] waves, double errorMetres) {
        double wave(int which, Vec2 point, double metres) {
            double along = point.x() * Math.cos(waves[2 * which]) + point.y() * Math.sin(waves[2 * which]);
            return Math.sin(along / metres + waves[2 * which + 1]);
        }
    }

    /** Where a person's feet seem to be is off by an amount of its own in each track. */
    private record Track(String name, Vec2 offset, double[] gains) {}

    /** Adds so many cameras to each, with errors of about so many metres. */
    SecondViews(int copies, double errorMetres, long seed) {
        this.copies = copies;
        this.errorMetres = errorMetres;
        random = new SplittableRandom(seed);
    }

    /** A sighting, and what the added cameras make of it. */
    List<Sighting> add(Sighting sighting) {
        List<Sighting> all = new ArrayList<>(List.of(sighting));
        Observation whole = sighting.observation();
        for (int copy = 1; copy <= copies; copy++) {
            View view = views.computeIfAbsent(
                    whole.camera() + "-" + copy,
                    camera -> new View(
                            camera,
                            random.doubles(6, 0, 2 * Math.PI).toArray(),
                            errorMetres * random.nextDouble(0.4, 1.6)));
            List<Tracklet> members = new ArrayList<>();
            List<String> people = new ArrayList<>();
            for (int i = 0; i < whole.members().size(); i++) {
                Optional<Tracklet> seen = seen(view, whole.members().get(i));
                if (seen.isPresent()) {
                    members.add(seen.get());
                    people.add(sighting.people().get(i));
                }
            }
            if (!members.isEmpty()) {
                all.add(sighting(whole.id() + "-" + copy, members, sighting.group(), people));
            }
        }
        return all;
    }

    /** Some members as one sighting, which takes the path and the looks of the first to be seen. */
    static Sighting sighting(String id, List<Tracklet> members, String group, List<String> people) {
        Tracklet first = Collections.min(
                members, Comparator.comparingDouble(one -> one.path().start()));
        return new Sighting(
                new Observation(id, first.camera(), members.size(), first.path(), first.appearance(), members),
                group,
                people);
    }

    private Optional<Tracklet> seen(View view, Tracklet member) {
        List<String> key = List.of(view.camera(), member.track());
        Trajectory path = member.path();
        int[] inView = IntStream.range(0, path.size())
                .filter(i -> view.wave(0, path.point(i), STRIPE_METRES / Math.PI) > -0.5)
                .toArray();
        if (inView.length == 0) {
            tracks.remove(key);
            return Optional.empty();
        }
        Track track = tracks.computeIfAbsent(
                key,
                unseen -> new Track(
                        Long.toString(random.nextLong(), Character.MAX_RADIX),
                        new Vec2(random.nextGaussian(), random.nextGaussian()).times(view.errorMetres() / 4),
                        Occlusions.gains(COLOUR_SCATTER, random)));
        if (inView[inView.length - 1] < path.size() - 1 || random.nextDouble() < BREAK_CHANCE_PER_WINDOW) {
            tracks.remove(key);
        }
        double[][] columns = new double[3][inView.length];
        for (int i = 0; i < inView.length; i++) {
            Vec2 point = path.point(inView[i]);
            Vec2 error = new Vec2(
                    view.wave(1, point, ERROR_METRES) + random.nextGaussian() / 4,
                    view.wave(2, point, ERROR_METRES) + random.nextGaussian() / 4);
            Vec2 measured = point.plus(track.offset()).plus(error.times(view.errorMetres()));
            columns[0][i] = path.time(inView[i]);
            columns[1][i] = measured.x();
            columns[2][i] = measured.y();
        }
        return Optional.of(Tracklet.of(view.camera(), track.name(), Trajectory.of(columns[0], columns[1], columns[2]))
                .withAppearance(Occlusions.lit(member.appearance(), track.gains())));
    }
}
