package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.evaluation.simulation.CampusPlan.Walkway;

/**
 * The whole story of a few people, from the door they come in by to the door they leave by. They walk together
 * throughout, or in two parts that split, merge, or part and meet again. Parties do not affect each other, so a story
 * is written once, on arrival, and forgotten when it ends.
 */
final class Party {
    private static final int MOST_HOPS = 4;
    private static final double ONWARD_CHANCE = 0.62;
    /** Per step of two metres: about one stop in 250 m. */
    private static final double STOP_CHANCE = 0.008;

    private static final int MOST_ABREAST = 3;

    /** Some of the party's people, by index from {@code first} up to, not including, {@code end}. */
    private record Part(String name, int first, int end) {}

    /** A point in a camera's view, and the camera that was passed before it. */
    private record Place(int camera, int previous, Vec2 point) {}

    /** A polyline that leads away from a place, and the last place on it. */
    private record Route(List<Vec2> points, Place end) {
        Route reversed() {
            List<Vec2> back = new ArrayList<>(points);
            Collections.reverse(back);
            return new Route(back, end);
        }
    }

    private final CampusPlan plan;
    private final SplittableRandom random;
    private final double metresPerSecond;
    private final double spacingMetres;
    private final Part everyone;
    private final List<List<Walk.Step>> steps = new ArrayList<>();
    private final List<NavigableMap<Double, String>> groups = new ArrayList<>();
    private final List<Regrouping> regroupings = new ArrayList<>();
    private final List<Person> people = new ArrayList<>();

    Party(long number, int camera, double time, CampusPlan plan, CampusSettings settings, SplittableRandom random) {
        this.plan = plan;
        this.random = random;
        int size = random.nextDouble() < settings.loneShare() ? 1 : 2 + (int) Math.min(6, random.nextExponential());
        metresPerSecond = Math.max(0.6, (size == 1 ? 1.38 : 1.3 - 0.04 * size) + 0.17 * random.nextGaussian());
        spacingMetres = random.nextDouble(0.55, 0.95);
        everyone = new Part("g" + number, 0, size);
        for (int i = 0; i < size; i++) {
            steps.add(new ArrayList<>());
            groups.add(new TreeMap<>());
        }
        Place start = placeIn(camera, CampusPlan.BLIND);
        if (size > 1 && random.nextDouble() < settings.regroupingShare()) {
            regroup(start, time);
        } else {
            Vec2 door = pick(plan.doors(camera));
            follow(everyone, walk(fromDoor(door, toDoor(start, door))), time);
        }
        for (int i = 0; i < size; i++) {
            Trajectory path = Walk.trace(steps.get(i), Walk.Step::centre);
            people.add(new Person(
                    "p" + number + "-" + (i + 1), path, at -> course(path, at), groups.get(i), random.nextLong()));
        }
    }

    /** People face the way they walk; where they look during a stop is not simulated. */
    private static Vec2 course(Trajectory path, double time) {
        Vec2 velocity = path.velocity(time - 0.5, time + 0.5);
        return velocity.length() > 0.4 ? velocity : Vec2.ZERO;
    }

    List<Person> people() {
        return people;
    }

    List<Regrouping> regroupings() {
        return regroupings;
    }

    private void regroup(Place place, double time) {
        int cut = random.nextInt(1, everyone.end());
        Part left = new Part(everyone.name() + "a", 0, cut);
        Part right = new Part(everyone.name() + "b", cut, everyone.end());
        int story = random.nextInt(3);
        if (story == 0) {
            Walk early = walk(toDoor(place, place.point()).reversed());
            Walk late = walk(toDoor(beside(place), place.point()).reversed());
            early.waitLast(random.nextDouble(5, 25));
            double met = time + Math.max(early.seconds(), late.seconds());
            follow(left, early, met - early.seconds());
            follow(right, late, met - late.seconds());
            leaveTogether(Regrouping.Kind.MERGE, place, met, left, right);
            return;
        }
        Route approach = toDoor(place, place.point());
        Walk together = walk(approach.reversed());
        together.waitLast(random.nextDouble(1, 8));
        double parted = follow(everyone, together, time);
        note(Regrouping.Kind.SPLIT, place, parted, List.of(everyone), List.of(left, right));
        if (story == 1) {
            follow(left, walk(toDoor(place, place.point())), parted);
            follow(right, lingering(toDoor(place, place.point())), parted);
            return;
        }
        Route apart = onward(place, 1);
        Walk ahead = walk(apart);
        List<Vec2> after = new ArrayList<>(apart.points());
        after.set(after.size() - 1, beside(apart.end()).point());
        Walk behind = lingering(new Route(after, apart.end()));
        double seconds = Math.max(ahead.seconds(), behind.seconds()) + 1;
        ahead.waitLast(seconds - ahead.seconds());
        behind.waitLast(seconds - behind.seconds());
        follow(left, ahead, parted);
        follow(right, behind, parted);
        leaveTogether(Regrouping.Kind.REUNION, apart.end(), parted + seconds, left, right);
    }

    private void leaveTogether(Regrouping.Kind kind, Place place, double time, Part left, Part right) {
        note(kind, place, time, List.of(left, right), List.of(everyone));
        Walk walk = walk(toDoor(place, place.point()));
        walk.waitFirst(random.nextDouble(2, 8));
        follow(everyone, walk, time);
    }

    private void note(Regrouping.Kind kind, Place place, double time, List<Part> parents, List<Part> children) {
        regroupings.add(new Regrouping(
                time,
                plan.views().get(place.camera()).camera(),
                kind,
                parents.stream().map(Part::name).toList(),
                children.stream().map(Part::name).toList()));
    }

    /** Lays the part's people out in rows about a walk, and returns the time at which it ends. */
    private double follow(Part part, Walk walk, double start) {
        int size = part.end() - part.first();
        for (int slot = 0; slot < size; slot++) {
            int row = slot / MOST_ABREAST;
            int abreast = Math.min(MOST_ABREAST, size - row * MOST_ABREAST);
            double aside = (slot % MOST_ABREAST - (abreast - 1) / 2.0) * spacingMetres;
            double behind = row * 1.1 + 0.15 * random.nextGaussian();
            List<Walk.Step> own = steps.get(part.first() + slot);
            double free = own.isEmpty() ? Double.NEGATIVE_INFINITY : start + 1;
            Vec2 drift = Vec2.ZERO;
            for (Walk.Step step : walk.steps()) {
                drift = drift.times(0.8).plus(new Vec2(random.nextGaussian(), random.nextGaussian()).times(0.06));
                Vec2 heading = step.heading();
                Vec2 offset = new Vec2(heading.y(), -heading.x()).times(aside).minus(heading.times(behind));
                // The first second of a later walk is left out, so that people glide into their new places.
                if (start + step.time() > free) {
                    own.add(new Walk.Step(
                            start + step.time(), step.centre().plus(offset).plus(drift), heading));
                }
            }
            groups.get(part.first() + slot).put(start, part.name());
        }
        return start + walk.seconds();
    }

    private Walk walk(Route route) {
        return new Walk(route.points(), metresPerSecond * random.nextDouble(0.95, 1.05), STOP_CHANCE, random);
    }

    private Walk lingering(Route route) {
        Walk walk = walk(route);
        walk.waitFirst(random.nextDouble(15, 40));
        return walk;
    }

    private static Route fromDoor(Vec2 door, Route route) {
        route.points().add(0, door);
        return route;
    }

    /** A few junctions onward and out by a door, though not by the one to avoid. */
    private Route toDoor(Place from, Vec2 avoided) {
        int hops = 0;
        while (hops < MOST_HOPS && random.nextDouble() < (hops == 0 ? 0.8 : ONWARD_CHANCE)) {
            hops++;
        }
        Route route = onward(from, hops);
        route.points()
                .add(pick(plan.doors(route.end().camera()).stream()
                        .filter(door -> !door.equals(avoided))
                        .toList()));
        return route;
    }

    /** Follows walkways without turning back, until the hops are done or the way ends. */
    private Route onward(Place from, int hops) {
        List<Vec2> points = new ArrayList<>(List.of(from.point()));
        Place at = from;
        for (int hop = 0; hop < hops; hop++) {
            int previous = at.previous();
            List<Walkway> choices = plan.walkways(at.camera()).stream()
                    .filter(walkway -> walkway.to() != previous)
                    .toList();
            if (choices.isEmpty()) {
                break;
            }
            Walkway walkway = pick(choices);
            at = placeIn(walkway.to(), at.camera());
            points.add(near(walkway.bend()));
            points.add(at.point());
        }
        if (hops > 0 && points.size() == 1) {
            at = placeIn(from.camera(), from.previous());
            points.add(at.point());
        }
        return new Route(points, at);
    }

    private Place placeIn(int camera, int previous) {
        return new Place(camera, previous, near(plan.junction(camera)));
    }

    private static Place beside(Place place) {
        return new Place(place.camera(), place.previous(), place.point().plus(new Vec2(0.9, 0.6)));
    }

    /** Walkways are five metres wide. */
    private Vec2 near(Vec2 point) {
        return point.plus(new Vec2(random.nextDouble(-2.5, 2.5), random.nextDouble(-2.5, 2.5)));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
