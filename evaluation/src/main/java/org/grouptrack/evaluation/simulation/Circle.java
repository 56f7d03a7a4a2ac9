package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Vec2;

/** People who stand around a shared space and face it: Kendon's F-formation. The ring may be open on one side. */
final class Circle {
    private final List<Guest> members = new ArrayList<>();
    private final List<Vec2> offsets = new ArrayList<>();
    private final double spacingMetres;
    private final SplittableRandom random;
    private Vec2 centre;
    private double radiusMetres;

    /** Neighbours in the ring stand about {@code spacingMetres} apart. */
    Circle(List<Guest> people, Vec2 centre, double spacingMetres, SplittableRandom random) {
        this.centre = centre;
        this.spacingMetres = spacingMetres * Math.exp(0.13 * random.nextGaussian());
        this.random = random;
        add(people);
    }

    List<Guest> members() {
        return List.copyOf(members);
    }

    Vec2 centre() {
        return centre;
    }

    double radiusMetres() {
        return radiusMetres;
    }

    void add(List<Guest> people) {
        members.addAll(people);
        arrange();
    }

    void remove(List<Guest> people) {
        members.removeAll(people);
        arrange();
    }

    /** Sends the members to their places around a new centre. */
    void moveTo(Vec2 point) {
        centre = point;
        for (int i = 0; i < members.size(); i++) {
            Vec2 offset = offsets.get(i);
            members.get(i).standAt(centre.plus(members.size() == 1 ? Vec2.ZERO : offset), centre.minus(offset));
        }
    }

    /** Spreads the members over the ring in their present order, turned so that they have little way to go. */
    private void arrange() {
        int size = members.size();
        members.sort(Comparator.comparingDouble(this::bearing));
        double between = 2 * Math.PI / (size + (random.nextBoolean() ? 0 : random.nextDouble(1.5)));
        radiusMetres = size == 1 ? 0.1 : spacingMetres / (2 * Math.sin(between / 2));
        // Larger circles close up, so that people can still hear each other.
        radiusMetres *= Math.pow(2.0 / Math.max(2, size), 0.15);
        Vec2 turn = Vec2.ZERO;
        for (int i = 0; i < size; i++) {
            turn = turn.plus(Venue.unit(bearing(members.get(i)) - i * between));
        }
        offsets.clear();
        for (int i = 0; i < size; i++) {
            offsets.add(Venue.unit(Venue.angle(turn) + i * between)
                    .times(radiusMetres)
                    .plus(Venue.scatter(0.09, random)));
        }
        moveTo(centre);
    }

    private double bearing(Guest guest) {
        return Venue.angle(guest.position().minus(centre));
    }
}
