package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Vec2;

/**
 * A reception of 5 to 30 people. They arrive alone or with companions, talk in circles, and now and then leave a circle
 * to join another, start their own or stand alone. Some receptions are roomy; in others, circles stand back to back.
 */
final class Circles {
    private static final int LARGEST_CIRCLE = 7;

    /** People have joined a circle once they are this near their places in it. */
    private static final double JOINING_METRES = 0.7;

    private static final int SPREADING_ROUNDS = 30;

    /** People on their way to a circle in which room has been made for them. */
    private record Approach(List<Guest> people, Circle circle) {}

    private final Venue venue;
    private final SplittableRandom random;
    private final int capacity;
    private final double spacingMetres;
    private final double clearanceMetres;
    private final double secondsInCircle;
    private final List<Circle> circles = new ArrayList<>();
    private final List<Approach> approaches = new ArrayList<>();

    Circles(Venue venue) {
        this.venue = venue;
        random = venue.random;
        capacity = (int) (5 * Math.pow(6, random.nextDouble()));
        spacingMetres = random.nextDouble(0.75, 1.15);
        clearanceMetres = spacingMetres * (0.4 + 0.25 * random.nextExponential());
        secondsInCircle = random.nextDouble(80, 240);
    }

    void play() {
        int arrived = 0;
        for (; venue.isOpen() || !circles.isEmpty(); venue.step()) {
            if (venue.isOpen() && arrived < capacity && venue.happens(40.0 / capacity)) {
                List<Guest> party = venue.arrivalOfUpTo(4);
                arrived += party.size();
                settle(party, venue.centre, List.of());
            }
            completeApproaches();
            for (Circle circle : List.copyOf(circles)) {
                if (!isSteady(circle)) {
                    continue;
                }
                int size = circle.members().size();
                if (!venue.isOpen() && venue.happens(12)) {
                    circles.remove(circle);
                    venue.dismiss(circle.members());
                } else if (venue.isOpen() && venue.happens(size == 1 ? 30 : secondsInCircle / size)) {
                    moveSomeOf(circle);
                }
            }
        }
    }

    private boolean isSteady(Circle circle) {
        return approaches.stream().noneMatch(approach -> approach.circle.equals(circle))
                && circle.members().stream().allMatch(guest -> guest.metresToGo() < JOINING_METRES);
    }

    private void completeApproaches() {
        for (Approach approach : List.copyOf(approaches)) {
            if (approach.people.stream().allMatch(guest -> guest.metresToGo() < JOINING_METRES)) {
                List<Guest> hosts = new ArrayList<>(approach.circle.members());
                hosts.removeAll(approach.people);
                venue.merge(hosts, approach.people);
                approaches.remove(approach);
            }
        }
    }

    private void moveSomeOf(Circle circle) {
        List<Guest> members = circle.members();
        int count = Math.min(members.size(), random.nextDouble() < 0.7 ? 1 : 2);
        int first = random.nextInt(members.size() - count + 1);
        List<Guest> movers = members.subList(first, first + count);
        if (count == members.size()) {
            circles.remove(circle);
        } else {
            circle.remove(movers);
            venue.split(circle.members(), movers);
        }
        settle(movers, Venue.middle(movers), List.of(circle));
    }

    /** Sends people to a circle with room, though not to one that they shun, or to a free place near a point. */
    private void settle(List<Guest> people, Vec2 near, List<Circle> shunned) {
        List<Circle> open = circles.stream()
                .filter(circle -> !shunned.contains(circle) && isSteady(circle))
                .filter(circle -> circle.members().size() + people.size() <= LARGEST_CIRCLE)
                .toList();
        if (!open.isEmpty() && random.nextDouble() < (people.size() == 1 ? 0.7 : 0.35)) {
            Circle host = open.get(random.nextInt(open.size()));
            host.add(people);
            approaches.add(new Approach(people, host));
        } else {
            circles.add(new Circle(people, freePlace(near), spacingMetres, random));
        }
        spread();
    }

    /** The first of a widening series of trials at which there is room. */
    private Vec2 freePlace(Vec2 near) {
        for (double deviation = 0.5; ; deviation += 0.03) {
            Vec2 place = near.plus(venue.centre).times(0.5).plus(Venue.scatter(deviation, random));
            if (circles.stream()
                    .allMatch(circle ->
                            circle.centre().distanceTo(place) > circle.radiusMetres() + clearanceMetres + 0.2)) {
                return place;
            }
        }
    }

    /** Pushes circles apart until the clearance lies between their rings. */
    private void spread() {
        for (int round = 0; round < SPREADING_ROUNDS; round++) {
            for (Circle a : circles) {
                for (Circle b : circles.subList(0, circles.indexOf(a))) {
                    Vec2 apart = a.centre().minus(b.centre());
                    double overlap = a.radiusMetres() + b.radiusMetres() + clearanceMetres - apart.length();
                    if (overlap > 0) {
                        Vec2 push = Venue.unit(Venue.angle(apart)).times(overlap / 2);
                        a.moveTo(a.centre().plus(push));
                        b.moveTo(b.centre().minus(push));
                    }
                }
            }
        }
    }
}
