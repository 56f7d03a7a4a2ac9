package org.grouptrack.agent.files.internal;

import org.grouptrack.core.domain.Vec2;

/**
 * Projects WGS 84 longitudes and latitudes onto the Universal Transverse Mercator grid, by Krüger's series to the third
 * order, which is good to a millimetre. The first point chooses the zone, and later ones keep to it, so that a site on a
 * zone's edge stays in one piece. The grid's scale is within 0.1% of the ground's.
 */
public final class Utm {
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double N = FLATTENING / (2 - FLATTENING);
    private static final double ECCENTRICITY = 2 * Math.sqrt(N) / (1 + N);
    private static final double GRID_RADIUS = 0.9996 * 6_378_137 / (1 + N) * (1 + N * N / 4 + N * N * N * N / 64);
    private static final double[] ALPHA = {
        N / 2 - 2 * N * N / 3 + 5 * N * N * N / 16, 13 * N * N / 48 - 3 * N * N * N / 5, 61 * N * N * N / 240
    };

    /** This far from the zone's middle, the scale is off by up to 0.7%. */
    private static final double MOST_DEGREES_OFF = 7;

    private int zone;
    private boolean south;

    /** Easting and northing in metres. A place that the grid cannot hold is an {@link IllegalArgumentException}. */
    public Vec2 project(double longitude, double latitude) {
        if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 85)) {
            throw new IllegalArgumentException(
                    longitude + ", " + latitude
                            + " is not a longitude and a latitude in degrees; if the latitude comes first, head the columns lat and lon");
        }
        if (zone == 0) {
            zone = Math.min(60, (int) ((longitude + 180) / 6) + 1);
            south = latitude < 0;
        }
        double degreesOff = Math.IEEEremainder(longitude - (6 * zone - 183), 360);
        if (Math.abs(degreesOff) > MOST_DEGREES_OFF) {
            throw new IllegalArgumentException("the longitude " + longitude + " is far from the others, in " + this);
        }
        double sine = Math.sin(Math.toRadians(latitude));
        double conformal = Math.sinh(atanh(sine) - ECCENTRICITY * atanh(ECCENTRICITY * sine));
        double along = Math.atan2(conformal, Math.cos(Math.toRadians(degreesOff)));
        double across = atanh(Math.sin(Math.toRadians(degreesOff)) / Math.hypot(1, conformal));
        double east = across;
        double north = along;
        for (int j = 1; j <= ALPHA.length; j++) {
            east += ALPHA[j - 1] * Math.cos(2 * j * along) * Math.sinh(2 * j * across);
            north += ALPHA[j - 1] * Math.sin(2 * j * along) * Math.cosh(2 * j * across);
        }
        return new Vec2(500_000 + GRID_RADIUS * east, (south ? 10_000_000 : 0) + GRID_RADIUS * north);
    }

    private static double atanh(double value) {
        return Math.log1p(2 * value / (1 - value)) / 2;
    }

    @Override
    public String toString() {
        return "UTM zone " + zone + (south ? "S" : "N");
    }
}
