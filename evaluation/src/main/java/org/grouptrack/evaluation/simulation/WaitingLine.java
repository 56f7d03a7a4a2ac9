package org.grouptrack.evaluation.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.grouptrack.core.domain.Vec2;

/** A queue in single file, in which companions stand abreast. Each party moves up a moment after the one before it. */
final class WaitingLine {
    private static final int MOST_PARTIES = 14;

    /** Companions, the gap that they leave before them, and how far from the counter they now mean to stand. */
    private static final class Waiting {
        final List<Guest> people;
        final double gapMetres;
        double metres = Double.POSITIVE_INFINITY;

        Waiting(List<Guest> people, double gapMetres) {
            this.people = people;
            this.gapMetres = gapMetres;
        }
    }

    private final Venue venue;
    private final SplittableRandom random;
    private final double backRadians;
    private final double bendRadiansPerMetre;
    private final double gapMetres;
    private final double serviceSeconds;
    private final List<Waiting> line = new ArrayList<>();

    WaitingLine(Venue venue) {
        this.venue = venue;
        random = venue.random;
        backRadians = random.nextDouble(2 * Math.PI);
        bendRadiansPerMetre = 0.05 * random.nextGaussian();
        gapMetres = random.nextDouble(0.6, 1.1);
        serviceSeconds = random.nextDouble(8, 40);
    }

    void play() {
        for (; venue.isOpen() || !line.isEmpty(); venue.step()) {
            if (venue.isOpen() && line.size() < MOST_PARTIES && venue.happens(line.size() < 6 ? 4 : serviceSeconds)) {
                // Errands are run alone more often than walks are.
                List<Guest> party = random.nextBoolean() ? venue.arrival(1) : venue.arrivalOfUpTo(3);
                line.add(new Waiting(party, gapMetres * Math.exp(0.15 * random.nextGaussian())));
            }
            if (!line.isEmpty()
                    && line.get(0).metres == 0
                    && line.get(0).people.get(0).metresToGo() < 0.3
                    && venue.happens(venue.isOpen() ? serviceSeconds : 2)) {
                venue.dismiss(line.remove(0).people);
            }
            for (int i = 0; i < line.size(); i++) {
                Waiting party = line.get(i);
                double metres = i == 0 ? 0 : line.get(i - 1).metres + party.gapMetres;
                if (metres < party.metres && (Double.isInfinite(party.metres) || venue.happens(1.2))) {
                    moveUp(party, metres);
                }
            }
        }
    }

    private void moveUp(Waiting party, double metres) {
        party.metres = metres;
        double back = backRadians + bendRadiansPerMetre * metres;
        Vec2 middle = venue.centre
                .minus(Venue.unit(backRadians).times(4))
                .plus(Venue.unit(back).times(metres))
                .plus(Venue.scatter(0.07, random));
        List<Vec2> places = venue.rows(party.people.size(), middle, back + Math.PI);
        Vec2 faced = middle.minus(Venue.unit(back).times(places.size() == 1 ? 3 : random.nextDouble(0.1, 1)));
        for (int i = 0; i < places.size(); i++) {
            party.people.get(i).standAt(places.get(i), faced);
        }
    }
}
