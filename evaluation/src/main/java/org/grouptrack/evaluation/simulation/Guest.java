package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;

/** One person at a gathering, who walks to a goal, and then sways on the spot and looks about. */
final class Guest {
    /** Someone who stands does not move for a goal nearer than this. */
    private static final double TOLERANCE_METRES = 0.2;

    /** People walk more slowly over this last stretch. */
    private static final double SLOWING_METRES = 1.5;

    private static final double SECONDS_PER_GLANCE = 4;

    final int number;
    private final double metresPerSecond;
    private final double swayMetres;
    private final SplittableRandom random;
    private final List<Walk.Step> steps = new ArrayList<>();
    private final NavigableMap<Double, String> groups = new TreeMap<>();
    private Vec2 position;
    private Vec2 goal;
    private Vec2 focus;
    private Vec2 sway = Vec2.ZERO;
    private double glanceRadians;
    private boolean walking;
    private boolean leaving;

    Guest(int number, Vec2 position, double metresPerSecond, double swayMetres, SplittableRandom random) {
        this.number = number;
        this.position = position;
        this.metresPerSecond = metresPerSecond;
        this.swayMetres = swayMetres;
        this.random = random;
        goal = position;
        focus = position;
    }

    Vec2 position() {
        return position;
    }

    double metresToGo() {
        return position.distanceTo(goal);
    }

    /** Goes to one point and there faces another. */
    void standAt(Vec2 place, Vec2 faced) {
        goal = place;
        focus = faced;
    }

    void leaveBy(Vec2 door) {
        standAt(door, door);
        leaving = true;
    }

    boolean hasLeft() {
        return leaving && metresToGo() <= TOLERANCE_METRES;
    }

    void belongTo(String group, double time) {
        groups.put(time, group);
    }

    /** Notes where the person is at a time, and moves on by one step of the venue. */
    void step(double time) {
        double metres = metresToGo();
        walking = metres > (walking ? 0.01 : TOLERANCE_METRES);
        if (random.nextDouble() < Venue.STEP_SECONDS / SECONDS_PER_GLANCE) {
            glanceRadians = (random.nextDouble() < 0.15 ? 1.5 : 0.45) * random.nextGaussian();
        }
        sway = sway.times(0.95).plus(Venue.scatter(0.31 * swayMetres, random));
        double facing = metres > 0.5
                ? Venue.angle(goal.minus(position)) + glanceRadians / 3
                : Venue.angle(focus.minus(position)) + glanceRadians;
        steps.add(new Walk.Step(time, position.plus(sway), Venue.unit(facing)));
        if (walking) {
            double speed = metresPerSecond * Math.min(1, 0.3 + 0.7 * metres / SLOWING_METRES);
            position = position.plus(goal.minus(position).times(Math.min(1, speed * Venue.STEP_SECONDS / metres)));
        }
    }

    Person toPerson(String name) {
        Trajectory headings = Walk.trace(steps, Walk.Step::heading);
        return new Person(name, Walk.trace(steps, Walk.Step::centre), headings::positionAt, groups, random.nextLong());
    }
}
