package org.grouptrack.groups.refining.window;

import java.util.List;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.domain.Vec2;

/**
 * One person's most likely box at any time, in steady coordinates. Between sightings the centre follows the cubic that
 * the smoother implies; beyond them it goes straight on at a fixed size.
 */
final class SmoothPath {
    /** Factors on the measured acceleration. Boxes breathe with the gait and with occlusion, and people do not. */
    private static final double POSITION_AGILITY = 1;

    private static final double WIDTH_AGILITY = 0.1;
    private static final double HEIGHT_AGILITY = 0.1;

    private final List<Sighting> run;
    private final double[][] values;
    private final double[][] rates;

    SmoothPath(List<Sighting> run, Jitter jitter) {
        this.run = run;
        values = new double[Axis.values().length][run.size()];
        rates = new double[Axis.values().length][run.size()];
        for (Axis axis : Axis.values()) {
            double agility =
                    axis.isPosition() ? POSITION_AGILITY : axis == Axis.LOG_WIDTH ? WIDTH_AGILITY : HEIGHT_AGILITY;
            new AxisFilter(run, axis, jitter, agility).smooth(values[axis.ordinal()], rates[axis.ordinal()]);
        }
    }

    Box boxAt(double seconds) {
        int next = Sightings.indexAtOrAfter(run, seconds);
        return Box.around(
                valueAt(Axis.X, next, seconds),
                valueAt(Axis.Y, next, seconds),
                Math.exp(valueAt(Axis.LOG_WIDTH, next, seconds)),
                Math.exp(valueAt(Axis.LOG_HEIGHT, next, seconds)));
    }

    Vec2 centreAt(double seconds) {
        int next = Sightings.indexAtOrAfter(run, seconds);
        return new Vec2(valueAt(Axis.X, next, seconds), valueAt(Axis.Y, next, seconds));
    }

    private double valueAt(Axis axis, int next, double seconds) {
        double[] value = values[axis.ordinal()];
        double[] rate = rates[axis.ordinal()];
        if (next == 0 || next == run.size()) {
            int end = Math.max(0, next - 1);
            return value[end]
                    + (axis.isPosition() ? rate[end] * (seconds - run.get(end).seconds()) : 0);
        }
        int before = next - 1;
        double span = run.get(next).seconds() - run.get(before).seconds();
        double share = (seconds - run.get(before).seconds()) / span;
        double change = value[next] - value[before];
        double bow = (1 - share) * (rate[before] * span - change) - share * (rate[next] * span - change);
        return value[before] + share * change + (axis.isPosition() ? share * (1 - share) * bow : 0);
    }
}
