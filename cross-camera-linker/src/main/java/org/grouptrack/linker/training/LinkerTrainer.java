package org.grouptrack.linker.training;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.internal.replay.ClusterTrainer;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.SiteKnowledge;

/**
 * Learns a site's model from labels: first the length of a flicker and level one, then what the cues can know about the site's cameras from the
 * labelled handovers, then level two on the visits that the new level one makes: its
 * assignment, who is who, and who is with whom.
 */
public final class LinkerTrainer {
    /** A link has about ten edges in the clusterings, so each of those costs this share of it. */
    private static final double EDGE_COST_SHARE = 0.1;

    private LinkerTrainer() {}

    /** The result is drawn towards {@code start}, usually the built-in model, since labelled handovers are few. */
    public static TrainedLinker train(
            List<Observation> observations,
            Labels labels,
            LinkerModel start,
            GroundMode ground,
            TrainingOptions options) {
        LinkerModel prior = Flicker.learn(observations, labels, start, ground);
        Fit first = new WeightTrainer(Level.OBSERVATIONS, prior, options)
                .add(
                        Traffic.of(observations, prior, ground).lesson(Level.OBSERVATIONS, labels),
                        SiteKnowledge.NONE,
                        ground)
                .train();
        LinkerModel model = prior.withWeights(Level.OBSERVATIONS, first.weights());
        Traffic traffic = Traffic.of(observations, model, ground);
        Lesson visits = traffic.lesson(Level.VISITS, labels);
        Lesson members = traffic.lesson(Level.MEMBERS, labels);
        SiteKnowledge site = knowledgeOf(members.links().isEmpty() ? visits : members);
        List<Fit> fits = List.of(
                first,
                new WeightTrainer(Level.VISITS, prior, options)
                        .add(visits, site, ground)
                        .train(),
                new WeightTrainer(Level.MEMBERS, prior, options)
                        .add(members, site, ground)
                        .train());
        for (Fit fit : fits) {
            model = model.withWeights(fit.level(), fit.weights());
        }
        model = model.withSite(site);
        List<ClusterFit> clusterings = new ArrayList<>();
        for (ClusterTrainer.Question question : ClusterTrainer.Question.values()) {
            ClusterTrainer.Result result = new ClusterTrainer(question, options)
                    .add(observations, labels, model, ground)
                    .train(model, EDGE_COST_SHARE * options.cost());
            model = result.model();
            clusterings.add(result.fit());
        }
        return new TrainedLinker(
                model,
                fits.stream().filter(fit -> fit.links() > 0).toList(),
                clusterings.stream().filter(fit -> fit.edges() > 0).toList());
    }

    /** What a lesson's labelled stays show about its cameras. */
    public static SiteKnowledge knowledgeOf(Lesson lesson) {
        return SiteKnowledge.learn(
                lesson.known().stream().mapToObj(lesson.stays()::get).toList(), lesson.handovers());
    }
}
