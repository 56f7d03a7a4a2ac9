package org.grouptrack.linker.model;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.linker.appearance.BrightnessCue;
import org.grouptrack.linker.appearance.EmbeddingCue;
import org.grouptrack.linker.appearance.SiftCue;
import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.EdgeCue;
import org.grouptrack.linker.cue.HeadingCue;
import org.grouptrack.linker.cue.HsvCue;
import org.grouptrack.linker.cue.PaceCue;
import org.grouptrack.linker.cue.PositionCue;
import org.grouptrack.linker.cue.SizeCue;
import org.grouptrack.linker.cue.SpeedCue;
import org.grouptrack.linker.cue.TimeCue;
import org.grouptrack.linker.cue.TrafficCue;
import org.grouptrack.linker.transit.TransitCue;

/** The one list of cues. A cue that has no weights in a model is not computed. */
public final class Cues {
    private Cues() {}

    /** The cues of a level, made with a model's learned parts. */
    public static List<Cue> of(Level level, LinkerModel model, GroundMode ground) {
        List<Cue> cues = new ArrayList<>();
        cues.add(new HsvCue());
        cues.add(new PositionCue(ground));
        cues.add(new TimeCue());
        cues.add(new HeadingCue(ground));
        // A person's group is only as right as the detector, and their companions already speak for the handover.
        if (level != Level.MEMBERS) {
            cues.add(new SizeCue());
        }
        cues.add(new EmbeddingCue());
        if (level != Level.OBSERVATIONS) {
            cues.add(new PaceCue(ground));
            cues.add(new SpeedCue());
            cues.add(new TransitCue(model.site().transits()));
            cues.add(new BrightnessCue(model.site().brightness()));
            cues.add(new SiftCue());
            cues.add(new EdgeCue(model.site().views()));
        }
        if (level == Level.VISITS) {
            cues.add(new TrafficCue(model.site().views()));
        }
        return cues;
    }
}
