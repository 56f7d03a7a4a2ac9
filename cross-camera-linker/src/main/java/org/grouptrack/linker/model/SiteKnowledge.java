package org.grouptrack.linker.model;

import java.util.List;
import org.grouptrack.linker.appearance.BrightnessTransfer;
import org.grouptrack.linker.appearance.BrightnessTransfer.Match;
import org.grouptrack.linker.appearance.BrightnessTransfer.Seen;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.cue.Views;
import org.grouptrack.linker.transit.Transit;
import org.grouptrack.linker.transit.TransitLearner;
import org.grouptrack.linker.transit.TransitTimes;

/** What the cues have learned about particular cameras. Unlike weights, it means nothing at another site. */
public record SiteKnowledge(TransitTimes transits, BrightnessTransfer brightness, Views views) {
    /** Knows no camera, so the cues that rest on it are absent. */
    public static final SiteKnowledge NONE = new SiteKnowledge(TransitTimes.NONE, BrightnessTransfer.NONE, Views.NONE);

    /** Two consecutive stays of the same people. */
    public record Succession(Stay earlier, Stay later) {}

    /** Learns from every stay and the successions among them, of which those within one camera are passed over. */
    public static SiteKnowledge learn(List<Stay> stays, List<Succession> successions) {
        List<Succession> across = successions.stream()
                .filter(pair -> !pair.earlier().camera().equals(pair.later().camera()))
                .toList();
        return new SiteKnowledge(
                new TransitLearner(stays)
                        .learn(across.stream()
                                .map(pair -> Transit.of(pair.earlier(), pair.later(), 1))
                                .toList()),
                BrightnessTransfer.learn(
                        stays.stream().map(SiteKnowledge::seen).toList(),
                        across.stream()
                                .map(pair -> new Match(seen(pair.earlier()), seen(pair.later())))
                                .toList()),
                Views.learn(stays));
    }

    private static Seen seen(Stay stay) {
        return new Seen(stay.camera(), stay.appearance().hsv());
    }
}
