package org.grouptrack.linker.internal.routes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;

/** A region of one camera's view through which people come and go, with the traffic through it. */
public final class Door {
    /** Crossings further than this share of their camera's spread from every door open a new one. */
    private static final double REACH = 0.8;

    private static final int MOST_PER_CAMERA = 8;
    private static final int REFINEMENTS = 5;

    /** Rates are taken over this time on either side, so that a rush hour is not mistaken for a route. */
    private static final double RATE_SECONDS = 150;

    /** The doors by which each stay began and ended. */
    public record Use(Door entry, Door exit) {}

    private final int number;
    private final List<Double> entries = new ArrayList<>();
    private final List<Double> exits = new ArrayList<>();
    private final double first;
    private final double last;
    private double logSpeeds;

    private Door(int number, double first, double last) {
        this.number = number;
        this.first = first;
        this.last = last;
    }

    /** Finds each camera's doors by K-means over the ends of its stays, and gives each stay's doors in order. */
    public static List<Use> find(List<Stay> stays) {
        double first = stays.stream().mapToDouble(Stay::start).min().orElse(0);
        double last = stays.stream().mapToDouble(Stay::end).max().orElse(0);
        Map<String, List<Integer>> byCamera = new TreeMap<>();
        for (int i = 0; i < stays.size(); i++) {
            byCamera.computeIfAbsent(stays.get(i).camera(), camera -> new ArrayList<>())
                    .add(i);
        }
        Use[] uses = new Use[stays.size()];
        List<Door> doors = new ArrayList<>();
        for (List<Integer> own : byCamera.values()) {
            List<Vec2> ends = new ArrayList<>();
            own.forEach(
                    i -> ends.addAll(List.of(stays.get(i).entry(), stays.get(i).exit())));
            List<Vec2> centres = centres(ends);
            int offset = doors.size();
            centres.forEach(centre -> doors.add(new Door(doors.size(), first, last)));
            for (int i : own) {
                Stay stay = stays.get(i);
                uses[i] = new Use(
                        doors.get(offset + nearest(centres, stay.entry())),
                        doors.get(offset + nearest(centres, stay.exit())));
                uses[i].entry().entries.add(stay.start());
                uses[i].exit().exits.add(stay.end());
                uses[i].entry().logSpeeds += logSpeed(stay);
                uses[i].exit().logSpeeds += logSpeed(stay);
            }
        }
        for (Door door : doors) {
            door.entries.sort(null);
            door.exits.sort(null);
        }
        return Arrays.asList(uses);
    }

    int number() {
        return number;
    }

    int entryCount() {
        return entries.size();
    }

    int exitCount() {
        return exits.size();
    }

    double entriesPerSecond(double time) {
        return rate(entries, time);
    }

    double exitsPerSecond(double time) {
        return rate(exits, time);
    }

    /** The logarithm of a stay's speed over the usual one at this door, which makes cameras' scales cancel. */
    public double haste(Stay stay) {
        return logSpeed(stay) - logSpeeds / (entries.size() + exits.size());
    }

    private double rate(List<Double> times, double time) {
        double from = Math.max(first, time - RATE_SECONDS);
        double to = Math.min(last, time + RATE_SECONDS);
        return Math.max(1, countBefore(times, Math.nextUp(to)) - countBefore(times, from)) / Math.max(1, to - from);
    }

    private static int countBefore(List<Double> times, double time) {
        // Never reports a match, so the result is the insertion point before any equal times.
        return -1 - Collections.binarySearch(times, time, (own, key) -> own < key ? -1 : 1);
    }

    private static double logSpeed(Stay stay) {
        return Math.log(stay.speed() + 0.05);
    }

    /** Seeded farthest first, so that the result does not depend on chance. */
    private static List<Vec2> centres(List<Vec2> points) {
        Vec2 mean = mean(points);
        double spread = Math.sqrt(points.stream()
                        .mapToDouble(point -> Math.pow(point.distanceTo(mean), 2))
                        .sum()
                / points.size());
        List<Vec2> centres = new ArrayList<>(List.of(points.get(0)));
        while (centres.size() < MOST_PER_CAMERA) {
            Vec2 farthest = points.stream()
                    .max(Comparator.comparingDouble(point -> away(centres, point)))
                    .orElseThrow();
            if (away(centres, farthest) <= REACH * spread) {
                break;
            }
            centres.add(farthest);
        }
        for (int round = 0; round < REFINEMENTS; round++) {
            Map<Integer, List<Vec2>> clusters = new TreeMap<>();
            points.forEach(point -> clusters.computeIfAbsent(nearest(centres, point), key -> new ArrayList<>())
                    .add(point));
            clusters.forEach((index, cluster) -> centres.set(index, mean(cluster)));
        }
        return centres;
    }

    private static Vec2 mean(List<Vec2> points) {
        return points.stream().reduce(Vec2.ZERO, Vec2::plus).times(1.0 / points.size());
    }

    private static double away(List<Vec2> centres, Vec2 point) {
        return centres.get(nearest(centres, point)).distanceTo(point);
    }

    private static int nearest(List<Vec2> centres, Vec2 point) {
        int best = 0;
        for (int i = 1; i < centres.size(); i++) {
            best = centres.get(i).distanceTo(point) < centres.get(best).distanceTo(point) ? i : best;
        }
        return best;
    }
}
