package org.grouptrack.groups.refining.window;

import java.util.List;

/**
 * A constant-velocity Kalman filter along one axis of a run of sightings, forward or backward in time, with the
 * Rauch-Tung-Striebel smoother. The 2 by 2 algebra is written out, since this is the refiners' innermost loop. It costs
 * O(n).
 */
final class AxisFilter {
    /** The spread of speeds before anything is seen, in heights per second across and down the image. */
    private static final double SPEED_ACROSS = 0.7;

    private static final double SPEED_DOWN = 0.25;

    /** The same for the relative growth of a box, per second. */
    private static final double GROWTH = 0.15;

    /** A detector repeats its error for about this long, so that more frames than one in this time add little. */
    private static final double NOISE_MEMORY_SECONDS = 0.12;

    /** A value and its rate per second, with their covariance. */
    record State(double value, double rate, double valueVariance, double covariance, double rateVariance) {
        /** The prediction some seconds later, or earlier if negative, under white acceleration of density q. */
        State after(double seconds, double q) {
            double span = Math.abs(seconds);
            return new State(
                    value + rate * seconds,
                    rate,
                    valueVariance + seconds * (2 * covariance + seconds * rateVariance) + q * span * span * span / 3,
                    covariance + seconds * rateVariance + q * seconds * span / 2,
                    rateVariance + q * span);
        }

        State seeing(double measured, double variance) {
            double valueGain = valueVariance / (valueVariance + variance);
            double rateGain = covariance / (valueVariance + variance);
            return new State(
                    value + valueGain * (measured - value),
                    rate + rateGain * (measured - value),
                    valueVariance * (1 - valueGain),
                    covariance * (1 - valueGain),
                    rateVariance - rateGain * covariance);
        }
    }

    private final List<Sighting> run;
    private final Axis axis;
    private final double noiseVariance;
    private final double accelerationDensity;

    /** The acceleration density is the measured one times {@code agility}. */
    AxisFilter(List<Sighting> run, Axis axis, Jitter jitter, double agility) {
        this.run = run;
        this.axis = axis;
        noiseVariance = jitter.noiseVariance(axis);
        accelerationDensity = agility * jitter.accelerationDensity(axis);
    }

    static double usualRate(Axis axis) {
        return axis == Axis.X ? SPEED_ACROSS : axis == Axis.Y ? SPEED_DOWN : GROWTH;
    }

    /** For each sighting, the state given it and all before it. */
    State[] forward() {
        return filter(0, 1);
    }

    /** For each sighting, the state given it and all after it. */
    State[] backward() {
        return filter(run.size() - 1, -1);
    }

    /** Writes the value and rate at each sighting, given all of them. */
    void smooth(double[] values, double[] rates) {
        State[] filtered = forward();
        int last = filtered.length - 1;
        values[last] = filtered[last].value;
        rates[last] = filtered[last].rate;
        for (int i = last - 1; i >= 0; i--) {
            State now = filtered[i];
            double seconds = run.get(i + 1).seconds() - run.get(i).seconds();
            State next = now.after(seconds, density(run.get(i + 1)));
            double determinant = next.valueVariance * next.rateVariance - next.covariance * next.covariance;
            double valueError = values[i + 1] - next.value;
            double rateError = rates[i + 1] - next.rate;
            double valuePull = (next.rateVariance * valueError - next.covariance * rateError) / determinant;
            double ratePull =
                    (next.valueVariance * rateError - next.covariance * valueError) / determinant + seconds * valuePull;
            values[i] = now.value + now.valueVariance * valuePull + now.covariance * ratePull;
            rates[i] = now.rate + now.covariance * valuePull + now.rateVariance * ratePull;
        }
    }

    private State[] filter(int first, int step) {
        State[] states = new State[run.size()];
        Sighting start = run.get(first);
        double rateSpread = usualRate(axis) * start.unit(axis);
        states[first] = new State(start.value(axis), 0, variance(start), 0, rateSpread * rateSpread);
        for (int i = first + step; i >= 0 && i < states.length; i += step) {
            Sighting now = run.get(i);
            states[i] = states[i - step]
                    .after(now.seconds() - run.get(i - step).seconds(), density(now))
                    .seeing(now.value(axis), variance(now));
        }
        return states;
    }

    private double density(Sighting at) {
        return accelerationDensity * at.unit(axis) * at.unit(axis);
    }

    private double variance(Sighting at) {
        double repeats = Math.max(1, NOISE_MEMORY_SECONDS / at.moment.intervalSeconds);
        return noiseVariance * repeats * at.unit(axis) * at.unit(axis) / at.weight;
    }
}
