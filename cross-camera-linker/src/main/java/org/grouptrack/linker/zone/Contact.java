package org.grouptrack.linker.zone;

import java.util.Arrays;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.internal.clustering.PersonFeature;
import org.grouptrack.v1.linker.ContactRecord;
import org.jspecify.annotations.Nullable;

/** What two cameras saw of two nodes at the same moments, on one ground. The later node keeps it. */
final class Contact {
    /** Calibrations seldom disagree by more. Nodes that are never this near, while both are seen, cannot link. */
    static final double MAX_METRES = 4;

    /** Two cameras that saw a pair for this long have half of the say that they can have. */
    private static final double HALF_SAY_SECONDS = 2;

    private static final double[] RAMP_METRES = {2, 1.2, 0.8, 0.4, 0};

    // The places of the sums. All but the first are weighted by seconds.
    private static final int SECONDS = 0;
    private static final int METRES = 1;
    private static final int MARGIN = 2;
    private static final int X = 3;
    private static final int Y = 4;
    private static final int SQUARES = 5;

    final Node earlier;
    private final double[] sums = new double[6];

    Contact(Node earlier) {
        this.earlier = earlier;
    }

    Contact(Node earlier, ContactRecord record) {
        this(earlier);
        Arrays.setAll(sums, record::getSums);
    }

    /** Compares two paths at the later one's moments; null when they share none. It is not yet part of any node. */
    static @Nullable Contact between(Intake.Sighting earlier, Intake.Sighting later) {
        double from = Math.max(earlier.path().start(), later.path().start());
        double to = Math.min(earlier.path().end(), later.path().end());
        if (to < from) {
            return null;
        }
        Contact contact = new Contact(earlier.node());
        int steps = 1 + (int) Math.min(Observation.WINDOW_SECONDS, to - from);
        // Each point stands for half a second around it, so that a single moment counts too.
        double seconds = (to - from + 0.5) / steps;
        for (int step = 0; step < steps; step++) {
            double time = from + (step + 0.5) * (to - from) / steps;
            Vec2 offset = later.path().positionAt(time).minus(earlier.path().positionAt(time));
            double metres = offset.length();
            contact.sums[SECONDS] += seconds;
            contact.sums[METRES] += seconds * metres;
            contact.sums[X] += seconds * offset.x();
            contact.sums[Y] += seconds * offset.y();
            contact.sums[SQUARES] += seconds * metres * metres;
        }
        return contact;
    }

    double metres() {
        return sums[METRES] / sums[SECONDS];
    }

    /** Adds one window, in which the next nearest candidate of either node was so far away. */
    void add(Contact window, double rivalMetres) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += window.sums[i];
        }
        double margin = Math.tanh(2 * (rivalMetres - window.metres()));
        sums[MARGIN] += window.sums[SECONDS] * ifNear(margin, window.metres());
    }

    /** Being the nearest, or alike in colour, speaks for a pair only as far as they are near. */
    static double ifNear(double evidence, double metres) {
        return evidence > 0 ? evidence * Math.max(0, 1 - metres / RAMP_METRES[0]) : evidence;
    }

    /** Fills in the features of place, and returns the say that scales them. */
    double describe(double[] features) {
        double say = sums[SECONDS] / (sums[SECONDS] + HALF_SAY_SECONDS);
        features[PersonFeature.PLACE.ordinal()] = say;
        Ramps.fill(features, PersonFeature.PLACE_200_TO_120_CM, RAMP_METRES, metres(), say);
        features[PersonFeature.PLACE_MARGIN.ordinal()] = say * sums[MARGIN] / sums[SECONDS];
        double steady = (sums[X] * sums[X] + sums[Y] * sums[Y]) / sums[SECONDS];
        double drift = Math.sqrt(Math.max(0, sums[SQUARES] - steady) / sums[SECONDS]);
        features[PersonFeature.PLACE_DRIFT.ordinal()] = say * Math.min(1, drift);
        return say;
    }

    ContactRecord toMessage() {
        ContactRecord.Builder record = ContactRecord.newBuilder().setNodeId(earlier.id);
        Arrays.stream(sums).forEach(record::addSums);
        return record.build();
    }
}
