package org.grouptrack.linker.model;

import java.util.Set;
import org.grouptrack.core.model.ModelFormat;

/**
 * Everything that the linker has learned, as stored in {@code linker.json}.
 *
 * @param flickerSeconds a change of company that is shorter than this changes no identity
 * @param jumpMetres a group whose centre jumps further than this between two windows has changed its members
 * @param people the weights of the clustering that decides who is who
 * @param companies the weights of the clustering that decides who is with whom
 */
public record LinkerModel(
        Weights observations,
        Weights visits,
        Weights members,
        double flickerSeconds,
        double jumpMetres,
        SiteKnowledge site,
        ClusterWeights people,
        ClusterWeights companies,
        SiteLayout layout) {
    public static final ModelFormat<LinkerModel> FORMAT =
            new ModelFormat<>("linker", 2, LinkerModel.class, Set.of("people", "companies", "layout"));

    /** Has no weights, and so links nothing. A change for one detection window is a flicker, and for two is not. */
    public static final LinkerModel UNTRAINED = new LinkerModel(
            Weights.NONE,
            Weights.NONE,
            Weights.NONE,
            8,
            10,
            SiteKnowledge.NONE,
            ClusterWeights.ASSIGNMENT_ALONE,
            ClusterWeights.NONE,
            SiteLayout.NONE);

    /** A longer flicker could not be told from a change before the decision is final. */
    private static final double MAX_FLICKER_SECONDS = 30;

    public LinkerModel {
        if (!(jumpMetres >= 0)) {
            throw new IllegalArgumentException("jumpMetres cannot be " + jumpMetres);
        }
        if (!(flickerSeconds >= 0 && flickerSeconds <= MAX_FLICKER_SECONDS)) {
            throw new IllegalArgumentException(
                    "flickerSeconds must be from 0 to " + MAX_FLICKER_SECONDS + ", but is " + flickerSeconds);
        }
    }

    /** A model with the built-in weights for both clusterings. */
    public LinkerModel(
            Weights observations,
            Weights visits,
            Weights members,
            double flickerSeconds,
            double jumpMetres,
            SiteKnowledge site) {
        this(
                observations,
                visits,
                members,
                flickerSeconds,
                jumpMetres,
                site,
                BuiltIn.MODEL.people(),
                BuiltIn.MODEL.companies(),
                SiteLayout.NONE);
    }

    /** Read on first use, since reading it needs this class. */
    private static final class BuiltIn {
        static final LinkerModel MODEL = FORMAT.builtIn();
    }

    public Weights weights(Level level) {
        return switch (level) {
            case OBSERVATIONS -> observations;
            case VISITS -> visits;
            case MEMBERS -> members;
        };
    }

    public LinkerModel withWeights(Level level, Weights weights) {
        return new LinkerModel(
                level == Level.OBSERVATIONS ? weights : observations,
                level == Level.VISITS ? weights : visits,
                level == Level.MEMBERS ? weights : members,
                flickerSeconds,
                jumpMetres,
                site,
                people,
                companies,
                layout);
    }

    public LinkerModel withFlickerSeconds(double seconds) {
        return new LinkerModel(observations, visits, members, seconds, jumpMetres, site, people, companies, layout);
    }

    public LinkerModel withJumpMetres(double metres) {
        return new LinkerModel(observations, visits, members, flickerSeconds, metres, site, people, companies, layout);
    }

    public LinkerModel withSite(SiteKnowledge other) {
        return new LinkerModel(
                observations, visits, members, flickerSeconds, jumpMetres, other, people, companies, layout);
    }

    public LinkerModel withPeople(ClusterWeights weights) {
        return new LinkerModel(
                observations, visits, members, flickerSeconds, jumpMetres, site, weights, companies, layout);
    }

    public LinkerModel withCompanies(ClusterWeights weights) {
        return new LinkerModel(
                observations, visits, members, flickerSeconds, jumpMetres, site, people, weights, layout);
    }

    public LinkerModel withLayout(SiteLayout other) {
        return new LinkerModel(
                observations, visits, members, flickerSeconds, jumpMetres, site, people, companies, other);
    }
}
