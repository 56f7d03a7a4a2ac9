package org.grouptrack.groups.energy;

import java.util.List;
import org.grouptrack.core.model.ModelFormat;

/**
 * What the energy refiner learns from labelled groups.
 *
 * @param alpha the weight of the tracklet energy against the group energy
 * @param beta1 the weight of the inter-group energy against the intra-group energy
 * @param beta2 within the inter-group energy, the weight of moving unlike outsiders against staying near the centre
 * @param beta3 the weight of appearance against motion
 * @param membership the share of the highest possible affinity from which belonging to a group lowers the energy
 * @param socialMetres the social distance with fewer than 10 people in view, with 10 to 20, and with more
 */
public record EnergyModel(
        double alpha, double beta1, double beta2, double beta3, double membership, List<Double> socialMetres) {
    public static final ModelFormat<EnergyModel> FORMAT = new ModelFormat<>("energy", 1, EnergyModel.class);

    /** The values in table II of the paper, which has no membership level. */
    public static final EnergyModel UNTRAINED = new EnergyModel(0.4, 0.35, 0.6, 0.25, 0.8, List.of(2.0, 1.7, 1.4));

    static final int DENSITY_LEVELS = 3;

    public EnergyModel {
        requirePositive("alpha", alpha);
        requirePositive("beta1", beta1);
        requirePositive("beta2", beta2);
        requirePositive("beta3", beta3);
        if (!(membership > 0 && membership < 1)) {
            throw new IllegalArgumentException("membership must lie between 0 and 1, but is " + membership);
        }
        if (socialMetres.size() != DENSITY_LEVELS) {
            throw new IllegalArgumentException(
                    "socialMetres needs " + DENSITY_LEVELS + " distances, but has " + socialMetres.size());
        }
        for (Double metres : socialMetres) {
            requirePositive("each of socialMetres", metres == null ? Double.NaN : metres);
        }
        socialMetres = List.copyOf(socialMetres);
    }

    EnergyModel withGroupWeights(double otherBeta1, double otherBeta2, double otherMembership) {
        return new EnergyModel(alpha, otherBeta1, otherBeta2, beta3, otherMembership, socialMetres);
    }

    EnergyModel withTrackletWeights(double otherAlpha, double otherBeta3) {
        return new EnergyModel(otherAlpha, beta1, beta2, otherBeta3, membership, socialMetres);
    }

    static int densityLevel(int peopleInView) {
        return peopleInView < 10 ? 0 : peopleInView <= 20 ? 1 : 2;
    }

    double socialMetresAmong(int peopleInView) {
        return socialMetres.get(densityLevel(peopleInView));
    }

    private static void requirePositive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException(name + " must be positive, but is " + value);
        }
    }
}
