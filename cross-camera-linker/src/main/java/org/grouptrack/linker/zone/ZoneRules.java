package org.grouptrack.linker.zone;

import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.handover.HandoverWindow;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;

/**
 * A model as level two uses it. It is immutable, and zones may share it.
 *
 * @param flickerSeconds a change of company that is shorter than this changes no identity
 */
public record ZoneRules(HandoverWindow visits, HandoverWindow members, GroundMode ground, double flickerSeconds) {
    public static ZoneRules of(LinkerModel model, GroundMode ground) {
        return new ZoneRules(
                window(Level.VISITS, model, ground),
                window(Level.MEMBERS, model, ground),
                ground,
                model.flickerSeconds());
    }

    private static HandoverWindow window(Level level, LinkerModel model, GroundMode ground) {
        return new HandoverWindow(new Scorer(level, model, ground), Reach.of(level, model, ground));
    }
}
