package org.grouptrack.agent.plausibility.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.grouptrack.core.domain.Trajectory;

/** Judges paths by their speeds over a second or more, which wrong units of length or of time both distort. */
public final class Speeds {
    /** People walk at about 1.3 m/s; feet for metres, the commonest slip, makes that 4.3. */
    private static final double WALK = 1.3;

    private static final double SLOWEST_WALK = 0.25;
    private static final double FASTEST_WALK = 3;

    /** The speed that is judged: high enough that those who stand about do not decide it. */
    private static final double BRISK = 0.75;

    /** A queue or a waiting room is slow too, but someone in it walks. */
    private static final double BRISKEST = 0.98;

    /** Whoever goes this far, and nearly straight, is walking and not standing about. */
    private static final double ERRAND_METRES = 4;

    private static final double ERRAND_STRAIGHTNESS = 0.8;
    private static final double SLOWEST_ERRAND = 0.6;
    private static final int LEAST_ERRANDS = 5;
    /** No camera follows people this far. Pixels for each frame can pass for a walk in metres for each second. */
    private static final double LONGEST_CROSSING_METRES = 100;

    /** Beyond any image, and below the coordinates of a map's grid, on which long walks are real. */
    private static final double MOST_PIXELS = 10_000;

    private static final double STRIDE_SECONDS = 1;
    private static final int LEAST_STRIDES = 10;

    /** No runner reaches this, so that a few strides are enough. */
    private static final double IMPOSSIBLE = 15;

    private static final String OPTIONS = ", or the same key without dashes in a site file's source";

    private final double[] strides;
    private final double[] errands;
    private final boolean wholeTimes;
    private final boolean fitsDegrees;

    /** How many of the strides are whole paths of under a second. */
    private final int dashes;

    /** How many of the errands are too long for one view. */
    private final int treks;

    private Speeds(double[] strides, double[] errands, boolean wholeTimes, boolean fitsDegrees, int dashes, int treks) {
        this.dashes = dashes;
        this.treks = treks;
        this.strides = strides;
        this.errands = errands;
        this.wholeTimes = wholeTimes;
        this.fitsDegrees = fitsDegrees;
    }

    public static Speeds of(Collection<Trajectory> paths) {
        DoubleStream.Builder strides = DoubleStream.builder();
        DoubleStream.Builder errands = DoubleStream.builder();
        DoubleSummaryStatistics xs = new DoubleSummaryStatistics();
        DoubleSummaryStatistics ys = new DoubleSummaryStatistics();
        boolean wholeTimes = true;
        int dashes = 0;
        int treks = 0;
        for (Trajectory path : paths) {
            int from = 0;
            double walked = 0;
            for (int to = 0; to < path.size(); to++) {
                double seconds = path.time(to) - path.time(from);
                if (seconds >= STRIDE_SECONDS) {
                    double metres = path.point(to).distanceTo(path.point(from));
                    strides.add(metres / seconds);
                    walked += metres;
                    from = to;
                }
                wholeTimes &= path.time(to) == Math.rint(path.time(to));
                xs.accept(path.x(to));
                ys.accept(path.y(to));
            }
            double whole = path.last().distanceTo(path.first());
            if (from == 0 && whole >= ERRAND_METRES) {
                // It is over before one stride, as all are when times are minutes.
                strides.add(whole / (path.end() - path.start()));
                dashes++;
            }
            double net = path.point(from).distanceTo(path.point(0));
            if (net >= ERRAND_METRES && net >= ERRAND_STRAIGHTNESS * walked) {
                errands.add(net / (path.time(from) - path.time(0)));
                treks += net > LONGEST_CROSSING_METRES ? 1 : 0;
            }
        }
        double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
        boolean fitsDegrees =
                extent > 0 && extent < 0.1 && Math.max(Math.abs(xs.getMax()), Math.abs(ys.getMax())) <= 180;
        boolean fitsPixels = Math.max(Math.abs(xs.getMax()), Math.abs(ys.getMax())) < MOST_PIXELS;
        return new Speeds(
                strides.build().sorted().toArray(),
                errands.build().sorted().toArray(),
                wholeTimes,
                fitsDegrees,
                dashes,
                fitsPixels ? treks : 0);
    }

    int strideCount() {
        return strides.length;
    }

    boolean areTooFast() {
        return strides.length >= LEAST_STRIDES
                ? brisk() > FASTEST_WALK
                : strides.length >= 2 && strides[0] > IMPOSSIBLE;
    }

    private boolean areTooSlow() {
        return strides.length >= LEAST_STRIDES && quantile(strides, BRISKEST) < SLOWEST_WALK;
    }

    private double brisk() {
        return quantile(strides, BRISK);
    }

    private static double quantile(double[] sorted, double share) {
        return sorted[(int) (share * sorted.length)];
    }

    /** The verdict on paths that a file gives in what should be metres and seconds. */
    public Optional<Doubt> ofFile() {
        if (areTooFast()) {
            double factor = brisk() / WALK;
            String cause = factor > 300
                    ? "positions may be in millimetres (--units mm)"
                    : factor < 5
                            ? "positions may be in feet (--units ft), or in pixels (--units with the metres in one)"
                            : "positions may be in pixels (--units with the metres in one) or centimetres (--units cm)";
            String minutes =
                    2 * dashes > strides.length ? "times may be minutes or days, and must be seconds; or " : "";
            return Optional.of(absurd(minutes + cause + ". Give that option" + OPTIONS));
        }
        String frames = "times may be frame numbers (--fps with their rate) or milliseconds (--time-unit ms)";
        if (areTooSlow()) {
            String cause = fitsDegrees && quantile(strides, BRISKEST) < 1e-3
                    ? "positions may be degrees of longitude and latitude (--units degrees)"
                    : wholeTimes
                            ? frames
                            : "unless all stand still, positions may be in shares of an image (--units with the metres"
                                    + " in one) or times in milliseconds (--time-unit ms)";
            return Optional.of(absurd(cause + ". Give that option" + OPTIONS));
        }
        if (wholeTimes && treks >= LEAST_ERRANDS && 2 * treks > errands.length) {
            return Optional.of(Doubt.of(
                    false,
                    "long walks: most people cross over %.0f m in one view; positions may be in pixels (--units with the metres"
                            + " in one) and times frame numbers (--fps with their rate). Give those options%s",
                    LONGEST_CROSSING_METRES,
                    OPTIONS));
        }
        if (wholeTimes && errands.length >= LEAST_ERRANDS && quantile(errands, BRISK) < SLOWEST_ERRAND) {
            return Optional.of(Doubt.of(
                    false,
                    "slow walking: people cross the view at %.2f m/s, where about 1.3 is usual; %s",
                    quantile(errands, BRISK),
                    frames + ". Give that option" + OPTIONS));
        }
        return Optional.empty();
    }

    /** The verdict on paths that were placed on the ground from boxes. */
    Optional<Doubt> ofCamera(boolean calibrated) {
        if (!areTooFast() && !areTooSlow()) {
            return Optional.empty();
        }
        Doubt doubt = absurd((areTooFast() ? "" : "unless all stand still, ")
                + (calibrated
                        ? "check the source's fps, and that the calibration's units are metres"
                        : "check the source's fps, or give the camera a calibration"));
        // Without a calibration the scale is itself a guess.
        return Optional.of(new Doubt(doubt.kind(), doubt.text(), calibrated));
    }

    private Doubt absurd(String advice) {
        return Doubt.of(
                true,
                "absurd walking speed: people move at %s m/s, where about 1.3 is usual; %s",
                new BigDecimal(brisk()).round(new MathContext(2)).toPlainString(),
                advice);
    }
}
