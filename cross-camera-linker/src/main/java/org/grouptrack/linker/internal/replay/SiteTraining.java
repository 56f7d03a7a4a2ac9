package org.grouptrack.linker.internal.replay;

import java.util.List;
import java.util.Map;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.internal.layout.ClockShift;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.SiteKnowledge;
import org.grouptrack.linker.model.SiteLayout;
import org.grouptrack.linker.training.Labels;
import org.grouptrack.linker.training.LinkerTrainer;
import org.grouptrack.linker.training.TrainedLinker;
import org.grouptrack.linker.training.TrainingOptions;
import org.grouptrack.linker.transit.TransitTimes;
import org.grouptrack.linker.unlabelled.UnlabelledTrainer;
import org.grouptrack.linker.zone.ZoneLinker;
import org.jspecify.annotations.Nullable;

/**
 * Trains a site's linker on a recording. The recording first goes through a zone, whose learners find the clocks and
 * overlaps just as they would live. The trainers then read it on one clock.
 */
public final class SiteTraining {
    private SiteTraining() {}

    /** Learns from the labels or, without any, from the traffic alone. */
    public static TrainedLinker train(
            List<Observation> recording,
            @Nullable Labels labels,
            LinkerModel start,
            GroundMode ground,
            TrainingOptions options) {
        Linker linker = new Linker(start, ground);
        ZoneLinker zone = linker.zone("training", Map.of());
        Replay.link(recording, camera -> linker.camera(camera, Map.of()), zone);
        LinkerModel learned = zone.site().over(start);
        Map<String, Double> offsets = learned.layout().clockOffsets();
        List<Observation> observations = recording.stream()
                .map(one -> ClockShift.later(one, -offsets.getOrDefault(one.camera(), 0.0)))
                .toList();
        LinkerModel prior =
                start.withLayout(new SiteLayout(Map.of(), learned.layout().overlaps()));
        TrainedLinker trained = labels == null
                ? UnlabelledTrainer.train(observations, prior, ground, options)
                : LinkerTrainer.train(observations, labels, prior, ground, options);
        LinkerModel model = trained.model().withLayout(learned.layout());
        return new TrainedLinker(
                labels == null ? withFurtherRoutes(model, learned.site().transits()) : model,
                trained.fits(),
                trained.clusterings());
    }

    /** Adds the routes that only the zone found, such as those back into one camera. */
    private static LinkerModel withFurtherRoutes(LinkerModel model, TransitTimes further) {
        SiteKnowledge site = model.site();
        return model.withSite(new SiteKnowledge(site.transits().orElse(further), site.brightness(), site.views()));
    }
}
