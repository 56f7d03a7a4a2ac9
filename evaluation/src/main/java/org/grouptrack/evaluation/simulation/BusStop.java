package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Vec2;

/** Parties wait along a kerb, apart from strangers. Lone people watch the road, and companions each other. */
final class BusStop {
    private static final double SECONDS_BETWEEN_BUSES = 100;

    private final Venue venue;
    private final SplittableRandom random;
    private final Vec2 along;
    private final Vec2 toRoad;
    private final double reserveMetres;
    private final List<Circle> waiting = new ArrayList<>();

    BusStop(Venue venue) {
        this.venue = venue;
        random = venue.random;
        along = Venue.unit(random.nextDouble(2 * Math.PI));
        toRoad = new Vec2(along.y(), -along.x());
        reserveMetres = random.nextDouble(0.8, 1.5);
    }

    void play() {
        double secondsBetweenArrivals = random.nextDouble(6, 20);
        for (; venue.isOpen() || !waiting.isEmpty(); venue.step()) {
            if (venue.isOpen() && venue.happens(secondsBetweenArrivals)) {
                await(venue.arrivalOfUpTo(4));
            }
            boolean busIsIn = !venue.isOpen() || venue.seconds() % SECONDS_BETWEEN_BUSES > SECONDS_BETWEEN_BUSES - 8;
            for (Circle party : List.copyOf(waiting)) {
                if (busIsIn && party.members().get(0).metresToGo() < 1 && venue.happens(4)) {
                    waiting.remove(party);
                    Vec2 door = venue.centre.plus(toRoad.times(3));
                    party.members().forEach(guest -> guest.leaveBy(door.plus(Venue.scatter(0.3, random))));
                }
            }
        }
    }

    private void await(List<Guest> people) {
        Circle party = new Circle(people, venue.centre, 0.8, random);
        for (double metres = 2; !hasRoom(party) || metres == 2; metres += 0.05) {
            party.moveTo(venue.centre
                    .plus(along.times(random.nextDouble(-metres, metres)))
                    .plus(toRoad.times(random.nextDouble(-1.2, 1.2))));
        }
        if (people.size() == 1) {
            people.get(0)
                    .standAt(party.centre(), party.centre().plus(toRoad).plus(along.times(random.nextDouble(-0.5, 2))));
        }
        waiting.add(party);
    }

    private boolean hasRoom(Circle party) {
        return waiting.stream()
                .allMatch(other -> other.centre().distanceTo(party.centre())
                        > other.radiusMetres() + party.radiusMetres() + reserveMetres);
    }
}
