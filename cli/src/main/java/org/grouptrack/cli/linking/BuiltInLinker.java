package org.grouptrack.cli.linking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Descriptor;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.linker.internal.replay.ClusterTrainer;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.SiteKnowledge;
import org.grouptrack.linker.training.Fit;
import org.grouptrack.linker.training.Labels;
import org.grouptrack.linker.training.Lesson;
import org.grouptrack.linker.training.LinkerTrainer;
import org.grouptrack.linker.training.Traffic;
import org.grouptrack.linker.training.TrainedLinker;
import org.grouptrack.linker.training.TrainingOptions;
import org.grouptrack.linker.training.WeightTrainer;

/**
 * Trains the linker model that ships with the product, on the simulator alone. It must serve any site, so it sees
 * quiet and busy campuses with narrow and wide blind gaps, in both ground modes, with each kind of descriptor present
 * and missing, and both with and without knowledge of the site's cameras.
 */
final class BuiltInLinker {
    private static final double COST = 0.1;

    private static final Set<Descriptor> NONE = Set.of();
    private static final Set<Descriptor> COLOUR = Set.of(Descriptor.HSV);
    private static final Set<Descriptor> EMBEDDED = Set.of(Descriptor.HSV, Descriptor.EMBEDDING);
    private static final Set<Descriptor> KEYPOINTS = Set.of(Descriptor.HSV, Descriptor.SIFT);

    private static final List<Plan> PLANS = List.of(
            new Plan(GroundMode.SHARED, COLOUR, 4, 0.3, 10, 70, 12_000),
            new Plan(GroundMode.SHARED, NONE, 4, 0.3, 2, 40, 6000),
            new Plan(GroundMode.SHARED, COLOUR, 6, 1, 10, 70, 1500),
            new Plan(GroundMode.SHARED, COLOUR, 6, 3, 2, 70, 600),
            new Plan(GroundMode.SHARED, COLOUR, 6, 8, 2, 40, 240),
            new Plan(GroundMode.SHARED, NONE, 6, 1, 2, 70, 900),
            new Plan(GroundMode.SHARED, NONE, 6, 6, 2, 10, 300),
            new Plan(GroundMode.SHARED, NONE, 4, 20, 2, 4, 300),
            new Plan(GroundMode.SHARED, EMBEDDED, 6, 3, 2, 70, 400),
            new Plan(GroundMode.SHARED, KEYPOINTS, 6, 2, 2, 70, 300),
            new Plan(GroundMode.PER_CAMERA, COLOUR, 2, 0.3, 2, 40, 20_000),
            new Plan(GroundMode.PER_CAMERA, COLOUR, 3, 0.5, 2, 70, 6000),
            new Plan(GroundMode.PER_CAMERA, COLOUR, 6, 1, 2, 70, 1200),
            new Plan(GroundMode.PER_CAMERA, COLOUR, 6, 3, 2, 40, 400),
            new Plan(GroundMode.PER_CAMERA, NONE, 6, 1, 2, 70, 900),
            new Plan(GroundMode.PER_CAMERA, EMBEDDED, 6, 2, 2, 70, 400),
            new Plan(GroundMode.PER_CAMERA, KEYPOINTS, 6, 1, 2, 70, 400));

    private record Plan(
            GroundMode ground,
            Set<Descriptor> descriptors,
            int cameras,
            double groupsInView,
            double minGapMetres,
            double maxGapMetres,
            double seconds) {

        Recording record(long seed) {
            Campus campus = new Campus(CampusSettings.seeded(seed)
                    .withCameras(cameras)
                    .withGround(ground)
                    .withDescriptors(descriptors)
                    .withGroupsInView(groupsInView)
                    .withGapMetres(minGapMetres, maxGapMetres));
            Occlusions occlusions = new Occlusions(seed);
            List<Sighting> sightings = campus.windows(seconds)
                    .flatMap(window -> window.sightings().stream())
                    .flatMap(sighting -> occlusions.filter(sighting).stream())
                    .toList();
            return new Recording(sightings.stream().map(Sighting::observation).toList(), labelsOf(sightings), ground);
        }
    }

    private record Recording(List<Observation> observations, Labels labels, GroundMode ground) {
        /** A level's lesson. Only the level of members gets to see them. */
        Lesson lesson(Level level, LinkerModel model) {
            List<Observation> seen = level == Level.MEMBERS
                    ? observations
                    : observations.stream()
                            .map(one -> new Observation(
                                    one.id(), one.camera(), one.size(), one.path(), one.appearance(), List.of()))
                            .toList();
            return Traffic.of(seen, model, ground).lesson(level, labels);
        }
    }

    private BuiltInLinker() {}

    static TrainedLinker train(long seed) {
        // Far from the small seeds that the figures are measured on.
        long firstCampus = 1_000_000 + PLANS.size() * seed;
        List<Recording> recordings = IntStream.range(0, PLANS.size())
                .mapToObj(i -> PLANS.get(i).record(firstCampus + i))
                .toList();
        TrainingOptions options = TrainingOptions.seeded(seed).withCost(COST).sharedOnly();
        LinkerModel model = LinkerModel.UNTRAINED;
        List<Fit> fits = new ArrayList<>();
        for (Level level : Level.values()) {
            WeightTrainer trainer = new WeightTrainer(level, model, options);
            for (Recording recording : recordings) {
                Lesson lesson = recording.lesson(level, model);
                trainer.add(lesson, SiteKnowledge.NONE, recording.ground());
                if (level != Level.OBSERVATIONS) {
                    trainer.add(lesson, LinkerTrainer.knowledgeOf(lesson), recording.ground());
                }
            }
            Fit fit = trainer.train();
            fits.add(fit);
            model = model.withWeights(level, fit.weights());
        }
        List<ClusterTrainer.Result> clusterings = new BuiltInClusterings(2 * firstCampus, options).train(model);
        return new TrainedLinker(
                clusterings.get(clusterings.size() - 1).model(),
                fits,
                clusterings.stream().map(ClusterTrainer.Result::fit).toList());
    }

    static Labels labelsOf(List<Sighting> sightings) {
        Labels labels = new Labels(new HashMap<>(), new HashMap<>());
        for (Sighting sighting : sightings) {
            Observation observation = sighting.observation();
            labels.identities().put(observation.id(), sighting.group());
            for (int i = 0; i < observation.members().size(); i++) {
                labels.people()
                        .put(
                                new Labels.Track(
                                        observation.camera(),
                                        observation.members().get(i).track()),
                                sighting.people().get(i));
            }
        }
        return labels;
    }
}
