package org.grouptrack.linker;

import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.core.site.Site;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.replay.Replay;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.zone.ZoneLinker;

/** A model made ready for one kind of site. It makes the state machines of both levels, and is thread-safe. */
public final class Linker {
    /** The zone of a recording that is linked by itself. */
    private static final String ZONE = "default";

    private final Scorer scorer;
    private final Reach reach;
    private final LevelTwo rules;

    /** A linker with the default limits. */
    public Linker(LinkerModel model, GroundMode ground) {
        this(model, ground, LinkingSettings.DEFAULT);
    }

    public Linker(LinkerModel model, GroundMode ground, LinkingSettings settings) {
        scorer = new Scorer(Level.OBSERVATIONS, model, ground);
        reach = Reach.of(Level.OBSERVATIONS, model, ground);
        rules = LevelTwo.of(model, ground, settings);
    }

    /** A linker with a site's ground and limits. */
    public static Linker forSite(LinkerModel model, Site site) {
        return new Linker(model, site.ground(), site.linking().within(site.retention()));
    }

    /** Level one for a camera, rebuilt from the records that it saved, if any. */
    public CameraLinker camera(String cameraId, Map<String, byte[]> saved) {
        return new CameraLinker(cameraId, scorer, reach, saved);
    }

    /** Level two for a zone, rebuilt from the records that it saved, if any. */
    public ZoneLinker zone(String zoneId, Map<String, byte[]> saved) {
        return new ZoneLinker(zoneId, saved, rules);
    }

    /** Links a whole recording, in any order, as one zone. The result is the one that the live job gives. */
    public LinkResult link(List<Observation> observations) {
        return Replay.link(observations, id -> camera(id, Map.of()), zone(ZONE, Map.of()));
    }
}
