package org.grouptrack.cli.linking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.grouptrack.core.domain.DetectionWindows;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Descriptor;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.groups.detection.GroupDetector;
import org.grouptrack.groups.detection.GroupModel;
import org.grouptrack.linker.internal.replay.ClusterTrainer;
import org.grouptrack.linker.model.ClusterWeights;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.training.Labels;
import org.grouptrack.linker.training.TrainingOptions;

/**
 * Trains the weights of both clusterings that ship with the product, on the simulator alone. Its campuses have gaps and
 * overlaps, good and bad calibrations and embedders, people who come back, and the group detector's own mistakes.
 */
final class BuiltInClusterings {
    private static final double PEOPLE_COST = 0.05;
    private static final double COMPANIES_COST = 0.1;

    private final TrainingOptions options;
    private final List<Recording> recordings = new ArrayList<>();
    private long seed;

    private record Recording(List<Observation> observations, Labels labels, GroundMode ground) {}

    /** The seeds of its campuses count up from the one given. */
    BuiltInClusterings(long firstCampus, TrainingOptions options) {
        this.options = options;
        seed = firstCampus;
        for (boolean members : List.of(true, false)) {
            add(record(campus(6, 3, 70), 900), members, GroundMode.SHARED);
            add(record(campus(4, 0.5, 70), 3000), members, GroundMode.SHARED);
            add(record(campus(4, 6, 10).withDescriptors(Set.of()), 300), members, GroundMode.SHARED);
            add(
                    record(campus(4, 2, 40).withDescriptors(Set.of(Descriptor.HSV, Descriptor.EMBEDDING)), 400),
                    members,
                    GroundMode.SHARED);
            add(
                    record(uncalibrated(4, 1.5).withDescriptors(Set.of(Descriptor.values())), 600),
                    members,
                    GroundMode.PER_CAMERA);
            add(overlapping(campus(2, 3, 10), 2, 0.4, 200), members, GroundMode.SHARED);
            add(
                    new Returns(96, 0.9, 0.5, seed).apply(record(uncalibrated(4, 0.8), 900)),
                    members,
                    GroundMode.PER_CAMERA);
        }
        add(overlapping(campus(2, 8, 10).withDescriptors(Set.of()), 3, 0.15, 100), true, GroundMode.SHARED);
        add(overlapping(campus(2, 4, 10).withDescriptors(Set.of()), 3, 0.5, 150), true, GroundMode.SHARED);
        for (double metres : List.of(0.2, 0.3)) {
            add(
                    overlapping(campus(1, 25, 10).withLoneShare(0.2).withDescriptors(Set.of()), 2, metres, 100),
                    true,
                    GroundMode.SHARED);
        }
        add(overlapping(campus(2, 2, 10).withDescriptors(Set.of()), 3, 0.7, 250), true, GroundMode.SHARED);
        add(new Returns(64, 0.7, 0.9, seed).apply(record(uncalibrated(3, 0.5), 1500)), true, GroundMode.PER_CAMERA);
        add(new Returns(128, 1.1, 0.9, seed).apply(record(uncalibrated(3, 0.5), 1500)), true, GroundMode.PER_CAMERA);
        add(new Returns(256, 0.9, 0.3, seed).apply(record(uncalibrated(4, 2), 500)), true, GroundMode.PER_CAMERA);
        add(
                record(campus(12, 5, 70).withDescriptors(Set.of(Descriptor.HSV, Descriptor.EMBEDDING)), 300),
                true,
                GroundMode.SHARED);
        for (int small = 0; small < 24; small++) {
            CampusSettings office =
                    uncalibrated(3 + small % 2, 0.4 + 0.2 * (small % 3)).withLoneShare(0.8);
            add(
                    new Returns(96 + 64 * (small % 2), 1.1 + 0.15 * (small % 4), 0.95, seed).apply(record(office, 400)),
                    true,
                    GroundMode.PER_CAMERA);
        }
        for (double metres : List.of(1.5, 3.0)) {
            List<Sighting> crowd = record(campus(2, 12, 10), 200);
            add(
                    crowd.stream()
                            .flatMap(one -> BlindStrips.cut(one, metres).stream())
                            .toList(),
                    true,
                    GroundMode.SHARED);
        }
        addDetected(record(campus(1, 25, 10), 300).stream()
                .flatMap(one -> BlindStrips.cut(one, 3).stream())
                .toList());
        addDetected(record(campus(3, 3, 20), 600));
        addDetected(record(campus(3, 12, 4).withDescriptors(Set.of()), 200));
    }

    /** Adds both clusterings' weights to a model that has the assignment's. */
    List<ClusterTrainer.Result> train(LinkerModel start) {
        ClusterTrainer.Result people = trainer(
                        ClusterTrainer.Question.WHO_IS_WHO, start.withPeople(ClusterWeights.ASSIGNMENT_ALONE))
                .train(start.withPeople(ClusterWeights.NONE), PEOPLE_COST);
        ClusterTrainer.Result companies = trainer(ClusterTrainer.Question.WHO_IS_WITH_WHOM, people.model())
                .train(people.model().withCompanies(ClusterWeights.NONE), COMPANIES_COST);
        return List.of(people, companies);
    }

    private ClusterTrainer trainer(ClusterTrainer.Question question, LinkerModel model) {
        ClusterTrainer trainer = new ClusterTrainer(question, options);
        recordings.forEach(one -> trainer.add(one.observations(), one.labels(), model, one.ground()));
        return trainer;
    }

    private CampusSettings campus(int cameras, double groupsInView, double maxGapMetres) {
        return CampusSettings.seeded(seed++)
                .withCameras(cameras)
                .withGroupsInView(groupsInView)
                .withGapMetres(2, maxGapMetres);
    }

    private CampusSettings uncalibrated(int cameras, double groupsInView) {
        return campus(cameras, groupsInView, 30).withGround(GroundMode.PER_CAMERA);
    }

    private List<Sighting> record(CampusSettings settings, double seconds) {
        return new Campus(settings)
                .windows(seconds)
                .flatMap(window -> window.sightings().stream())
                .toList();
    }

    private List<Sighting> overlapping(CampusSettings settings, int copies, double errorMetres, double seconds) {
        SecondViews views = new SecondViews(copies, errorMetres, seed);
        return record(settings, seconds).stream()
                .flatMap(one -> views.add(one).stream())
                .toList();
    }

    private void add(List<Sighting> sightings, boolean members, GroundMode ground) {
        recordings.add(new Recording(
                sightings.stream()
                        .map(members ? Sighting::observation : Sighting::withoutMembers)
                        .toList(),
                BuiltInLinker.labelsOf(sightings),
                ground));
    }

    /** Adds people whom the group detector, and not the simulator, has grouped. */
    private void addDetected(List<Sighting> sightings) {
        Map<List<Object>, String> groups = new HashMap<>();
        Map<List<String>, Tracklet> tracks = new LinkedHashMap<>();
        for (Sighting sighting : sightings) {
            for (Tracklet member : sighting.observation().members()) {
                groups.put(windowOf(member), sighting.group());
                tracks.merge(
                        List.of(member.camera(), member.track()),
                        member,
                        (known, next) -> known.withPath(known.path().followedBy(next.path())));
            }
        }
        List<Observation> observations =
                GroupDetector.detectAll(List.copyOf(tracks.values()), GroupModel.FORMAT.builtIn());
        Map<String, String> identities = new HashMap<>();
        for (Observation observation : observations) {
            List<String> names = observation.members().stream()
                    .map(member -> groups.getOrDefault(windowOf(member), ""))
                    .distinct()
                    .toList();
            if (names.size() == 1 && !names.get(0).isEmpty()) {
                identities.put(observation.id(), names.get(0));
            }
        }
        recordings.add(new Recording(
                observations,
                new Labels(identities, BuiltInLinker.labelsOf(sightings).people()),
                GroundMode.SHARED));
    }

    private static List<Object> windowOf(Tracklet member) {
        return List.of(
                member.camera(),
                member.track(),
                DetectionWindows.startOf(member.path().start()));
    }
}
