package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** The timed path of a group's centre while its members stay the same: rounded corners, an uneven pace and stops. */
final class Walk {
    private static final double STEP_METRES = 2;

    /** The centre at one time, and the unit vector of the way it faces. */
    record Step(double time, Vec2 centre, Vec2 heading) {}

    private final List<Step> steps = new ArrayList<>();

    /** Walks a route from time zero; at each step the group stops for a while with the given chance. */
    Walk(List<Vec2> route, double metresPerSecond, double stopChance, SplittableRandom random) {
        List<Vec2> points = rounded(evenlySpaced(route));
        double time = 0;
        double pace = 0;
        for (int i = 0; i < points.size(); i++) {
            Vec2 ahead = points.get(Math.min(i + 1, points.size() - 1)).minus(points.get(Math.max(i - 1, 0)));
            Vec2 heading = ahead.times(1 / Math.max(ahead.length(), 1e-9));
            if (i > 0) {
                pace = 0.93 * pace + 0.035 * random.nextGaussian();
                time += Math.max(0.1, points.get(i).distanceTo(points.get(i - 1)) / (metresPerSecond * Math.exp(pace)));
            }
            steps.add(new Step(time, points.get(i), heading));
            if (random.nextDouble() < stopChance) {
                time += 3 + Math.min(60, 14 * random.nextExponential());
                steps.add(new Step(time, points.get(i), heading));
            }
        }
    }

    /** One of the steps' two vectors over time. */
    static Trajectory trace(List<Step> steps, Function<Step, Vec2> vector) {
        return Trajectory.of(
                steps.stream().mapToDouble(Step::time).toArray(),
                steps.stream().map(vector).mapToDouble(Vec2::x).toArray(),
                steps.stream().map(vector).mapToDouble(Vec2::y).toArray());
    }

    List<Step> steps() {
        return steps;
    }

    double seconds() {
        return steps.get(steps.size() - 1).time();
    }

    /** Stands at the start before setting off. */
    void waitFirst(double seconds) {
        Step first = steps.get(0);
        steps.replaceAll(step -> new Step(step.time() + seconds, step.centre(), step.heading()));
        steps.add(0, first);
    }

    /** Stands at the end. */
    void waitLast(double seconds) {
        Step last = steps.get(steps.size() - 1);
        steps.add(new Step(last.time() + seconds, last.centre(), last.heading()));
    }

    private static List<Vec2> evenlySpaced(List<Vec2> route) {
        List<Vec2> points = new ArrayList<>(List.of(route.get(0)));
        for (int i = 1; i < route.size(); i++) {
            Vec2 from = route.get(i - 1);
            Vec2 way = route.get(i).minus(from);
            int count = (int) Math.ceil(way.length() / STEP_METRES);
            for (int step = 1; step <= count; step++) {
                points.add(from.plus(way.times((double) step / count)));
            }
        }
        return points;
    }

    private static List<Vec2> rounded(List<Vec2> points) {
        List<Vec2> smooth = new ArrayList<>(points.size());
        for (int i = 0; i < points.size(); i++) {
            int reach = Math.min(2, Math.min(i, points.size() - 1 - i));
            Vec2 sum = Vec2.ZERO;
            for (int j = i - reach; j <= i + reach; j++) {
                sum = sum.plus(points.get(j));
            }
            smooth.add(sum.times(1.0 / (2 * reach + 1)));
        }
        return smooth;
    }
}
