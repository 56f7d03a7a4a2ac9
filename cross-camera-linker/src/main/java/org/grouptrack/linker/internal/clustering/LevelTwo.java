package org.grouptrack.linker.internal.clustering;

import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;

/**
 * All that a zone decides by. Zones may share it.
 *
 * @param groups scores which group without members follows which, for the assignment
 * @param members the same for people's tracks
 * @param flickerSeconds a visit without members that is shorter than this says nothing about its group's size
 * @param model what the zone starts from when it learns its site
 */
public record LevelTwo(
        Succession groups,
        Succession members,
        Clusterer people,
        Clusterer companies,
        double flickerSeconds,
        LinkingSettings settings,
        LinkerModel model) {
    /** Which stays could follow each other, and how well they do. */
    public record Succession(Reach reach, Scorer scorer) {}

    public static LevelTwo of(LinkerModel model, GroundMode ground, LinkingSettings settings) {
        return new LevelTwo(
                succession(Level.VISITS, model, ground, settings),
                succession(Level.MEMBERS, model, ground, settings),
                new WeightedClusterer(PersonFeature.ALL, model.people()),
                new WeightedClusterer(CompanyFeature.ALL, model.companies()),
                model.flickerSeconds(),
                settings,
                model);
    }

    public LevelTwo withClusterers(Clusterer forPeople, Clusterer forCompanies) {
        return new LevelTwo(groups, members, forPeople, forCompanies, flickerSeconds, settings, model);
    }

    public Succession succession(Level level) {
        return level == Level.MEMBERS ? members : groups;
    }

    public GroundMode ground() {
        return groups.reach().ground();
    }

    private static Succession succession(Level level, LinkerModel model, GroundMode ground, LinkingSettings settings) {
        return new Succession(
                Reach.of(level, model, ground).withMaxGapSeconds(settings.maxGapSeconds()),
                new Scorer(level, model, ground));
    }
}
