package org.grouptrack.linker.model;

import org.grouptrack.core.model.ModelFormat;

/** Everything that the linker has learned, as stored in {@code linker.json}. */
public record LinkerModel(Weights observations, Weights visits, Weights members, SiteKnowledge site) {
    public static final ModelFormat<LinkerModel> FORMAT = new ModelFormat<>("linker", 1, LinkerModel.class);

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
                site);
    }

    public LinkerModel withSite(SiteKnowledge other) {
        return new LinkerModel(observations, visits, members, other);
    }
}
