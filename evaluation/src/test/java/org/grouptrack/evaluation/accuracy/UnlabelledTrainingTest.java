package org.grouptrack.evaluation.accuracy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.evaluation.measures.LinkLabel;
import org.grouptrack.evaluation.measures.LinkScores;
import org.grouptrack.evaluation.simulation.Campus;
import org.grouptrack.evaluation.simulation.CampusSettings;
import org.grouptrack.evaluation.simulation.Sighting;
import org.grouptrack.linker.Linker;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.training.TrainedLinker;
import org.grouptrack.linker.training.TrainingOptions;
import org.grouptrack.linker.unlabelled.UnlabelledTrainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The hardest case throughout: uncalibrated cameras that report no appearance. */
class UnlabelledTrainingTest {
    private static final CampusSettings BARE = CampusSettings.seeded(41)
            .withCameras(3)
            .withGroupsInView(0.6)
            .withGround(GroundMode.PER_CAMERA)
            .withDescriptors(Set.of());

    private static List<Sighting> next(Campus campus, double seconds) {
        return campus.windows(seconds)
                .flatMap(window -> window.sightings().stream())
                .toList();
    }

    private static List<Observation> groups(List<Sighting> sightings) {
        return sightings.stream().map(Sighting::withoutMembers).toList();
    }

    private static TrainedLinker train(List<Observation> observations) {
        return UnlabelledTrainer.train(
                observations, LinkerModel.FORMAT.builtIn(), GroundMode.PER_CAMERA, TrainingOptions.seeded(0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void walkwaysAreFoundAndLinkLaterTraffic(boolean members) {
        Campus campus = new Campus(BARE);
        List<Sighting> earlier = next(campus, 1500);
        LinkerModel model = train(
                        members ? earlier.stream().map(Sighting::observation).toList() : groups(earlier))
                .model();
        assertThat(model.site().transits().camerasBefore("library")).containsExactly("gate", "quad");

        List<Sighting> later = next(campus, 600);
        LinkerModel stored = LinkerModel.FORMAT.read(LinkerModel.FORMAT.write(model), "test");
        LinkScores scores = LinkScores.of(
                later.stream()
                        .map(seen -> new LinkLabel(
                                seen.observation().id(), seen.observation().camera(), seen.group()))
                        .toList(),
                new Linker(stored, GroundMode.PER_CAMERA)
                        .link(
                                members
                                        ? later.stream()
                                                .map(Sighting::observation)
                                                .toList()
                                        : groups(later))
                        .links());
        assertThat(scores.across().f1()).isGreaterThan(75);
    }

    @Test
    void camerasThatNobodyWalksBetweenAreNotJoined() {
        LinkerModel model = train(groups(next(new Campus(BARE.withCamerasPerZone(2)), 1500)))
                .model();
        assertThat(model.site().transits().camerasBefore("gate")).containsExactly("library");
        assertThat(model.site().transits().camerasBefore("quad")).isEmpty();
    }

    @Test
    void oneObservationTeachesNothing() {
        TrainedLinker trained = train(groups(next(new Campus(BARE), 60)).subList(0, 1));
        assertThat(trained.fits()).isEmpty();
        assertThat(trained.model().visits())
                .isEqualTo(LinkerModel.FORMAT.builtIn().visits());
    }
}
