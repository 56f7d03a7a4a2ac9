package org.grouptrack.evaluation.simulation;

import java.util.List;
import org.grouptrack.core.domain.Vec2;

/** A group of 8 to 30 that walks in as a block, halts to look at something, and walks on. */
final class Tour {
    private Tour() {}

    static void play(Venue venue) {
        while (venue.seconds() < Venue.OPEN_SECONDS / 2) {
            List<Guest> group = venue.arrival(venue.random.nextInt(8, 31));
            Vec2 way = venue.centre.minus(Venue.middle(group));
            Vec2 sight = venue.centre.plus(
                    Venue.unit(venue.random.nextDouble(2 * Math.PI)).times(5));
            group.forEach(
                    guest -> guest.standAt(guest.position().plus(way).plus(Venue.scatter(0.1, venue.random)), sight));
            double until = venue.seconds() + way.length() + venue.random.nextDouble(20, 60);
            while (venue.seconds() < until) {
                venue.step();
            }
            venue.dismiss(group);
            while (!group.stream().allMatch(Guest::hasLeft)) {
                venue.step();
            }
        }
    }
}
