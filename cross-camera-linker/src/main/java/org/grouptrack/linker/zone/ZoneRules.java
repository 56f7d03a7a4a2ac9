package org.grouptrack.linker.zone;

import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.handover.HandoverWindow;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;

/**
 * A model as level two uses it. It is immutable, and zones may share it.
 *
 * @param flickerSeconds a change of company that is shorter than this changes no identity
 * @deprecated it holds only what the assignment needs; {@link org.grouptrack.linker.Linker} takes a whole model
 */
@Deprecated
public record ZoneRules(HandoverWindow visits, HandoverWindow members, GroundMode ground, double flickerSeconds) {
    public static ZoneRules of(LinkerModel model, GroundMode ground) {
        return new ZoneRules(
                window(Level.VISITS, model, ground),
                window(Level.MEMBERS, model, ground),
                ground,
                model.flickerSeconds());
    }

    LevelTwo asLevelTwo() {
        LevelTwo builtIn = LevelTwo.of(LinkerModel.FORMAT.builtIn(), ground, LinkingSettings.DEFAULT);
        return new LevelTwo(
                new LevelTwo.Succession(visits.reach(), visits.scorer()),
                new LevelTwo.Succession(members.reach(), members.scorer()),
                builtIn.people(),
                builtIn.companies(),
                flickerSeconds,
                builtIn.settings().withLearning(false),
                builtIn.model());
    }

    private static HandoverWindow window(Level level, LinkerModel model, GroundMode ground) {
        return new HandoverWindow(new Scorer(level, model, ground), Reach.of(level, model, ground));
    }
}
