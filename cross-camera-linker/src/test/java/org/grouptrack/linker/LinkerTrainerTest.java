package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.training.Fit;
import org.grouptrack.linker.training.Labels;
import org.grouptrack.linker.training.LinkerTrainer;
import org.grouptrack.linker.training.TrainedLinker;
import org.grouptrack.linker.training.TrainingOptions;
import org.junit.jupiter.api.Test;

class LinkerTrainerTest {
    /** Pairs leave the west camera heading east, yet turn up in the yard walking back, so geometry misleads. */
    private static Scene hairpin(Map<String, String> truth, double from) {
        Scene scene = new Scene();
        for (int i = 0; i < 12; i++) {
            double time = from + 50 * i + 5 * (i % 3);
            String name = "g" + (char) ('a' + i);
            scene.group(name, "west", 2, time, 0, 0, time + 10, 13, 0);
            scene.group(name, "yard", 2, time + 35, 13, 10, time + 45, 0, 10);
        }
        scene.observations.forEach(one -> truth.put(one.id(), one.id().substring(0, 2)));
        return scene;
    }

    private static TrainedLinker train(LinkerModel start, TrainingOptions options) {
        Map<String, String> truth = new HashMap<>();
        List<Observation> observations = hairpin(truth, 0).observations;
        return LinkerTrainer.train(observations, Labels.ofObservations(truth), start, GroundMode.SHARED, options);
    }

    private static long identitiesInNewFootage(LinkerModel model) {
        return new Linker(model, GroundMode.SHARED)
                .link(hairpin(new HashMap<>(), 10_000).observations).links().values().stream()
                        .distinct()
                        .count();
    }

    @Test
    void learnsAWalkThatTheBuiltInModelGetsWrong() {
        LinkerModel builtIn = LinkerModel.FORMAT.builtIn();
        TrainedLinker trained = train(builtIn, TrainingOptions.seeded(1));

        assertThat(identitiesInNewFootage(builtIn)).isNotEqualTo(12);
        assertThat(identitiesInNewFootage(trained.model())).isEqualTo(12);
        assertThat(trained.fits()).isNotEmpty().allMatch(Fit::converged);
    }

    @Test
    void learnsFromNothingAndWritesWhatItReadsBack() {
        LinkerModel model =
                train(LinkerModel.UNTRAINED, TrainingOptions.seeded(1)).model();

        assertThat(identitiesInNewFootage(model)).isEqualTo(12);
        assertThat(model.visits().pairs())
                .anyMatch(pair -> pair.first().equals("west") && pair.second().equals("yard"));
        String text = LinkerModel.FORMAT.write(model);
        assertThat(LinkerModel.FORMAT.write(LinkerModel.FORMAT.read(text, "model")))
                .isEqualTo(text);
    }

    @Test
    void aSiteThatLabelsEveryChangeOfMembersGetsANewIdentityForEach() {
        Scene scene = new Scene();
        for (int time = 0; time < 1000; time += 200) {
            scene.group("a", "hall", 3, time, 0, 0, time + 20, 20, 0);
            scene.group("b", "hall", 2, time + 20, 20, 0.3, time + 25, 25, 0.3);
            scene.group("a", "hall", 3, time + 25, 25, 0, time + 45, 45, 0);
        }
        Map<String, String> truth = new HashMap<>();
        scene.observations.forEach(one -> truth.put(one.id(), one.id().substring(0, 1) + (int) one.start() / 200));
        LinkerModel model = LinkerTrainer.train(
                        scene.observations,
                        Labels.ofObservations(truth),
                        LinkerModel.FORMAT.builtIn(),
                        GroundMode.SHARED,
                        TrainingOptions.seeded(1))
                .model();

        LinkResult result = new Linker(model, GroundMode.SHARED)
                .link(new Scene()
                        .group("first", "hall", 2, 0, 0, 0, 20, 20, 0)
                        .group("swapped", "hall", 2, 20, 20, 0.7, 25, 25, 0.7)
                        .group("back", "hall", 2, 25, 25, 0, 40, 40, 0)
                        .observations);

        Map<String, String> links = result.links();
        assertThat(model.flickerSeconds()).isZero();
        assertThat(links.get("back25")).isEqualTo(links.get("first0")).isNotEqualTo(links.get("swapped20"));
        assertThat(result.identities().get(links.get("swapped20")).parents()).containsExactly(links.get("first0"));
    }

    @Test
    void aCueThatIsLeftOutGetsNoWeights() {
        LinkerModel model = train(
                        LinkerModel.FORMAT.builtIn(), TrainingOptions.seeded(1).without(Set.of("heading")))
                .model();

        assertThat(model.visits().shared().get("across")).containsKey("time").doesNotContainKey("heading");
    }

    /** Two cameras' calibrations disagree by 1.7 m, which is just how far apart strangers walk in two others. */
    private static Scene miscalibrated(Map<Labels.Track, String> people) {
        Scene scene = new Scene();
        for (char name = 'a'; name <= 'z'; name++) {
            double time = 60 * (name - 'a');
            scene.people("" + name, "north", time, 0, 1.7, time + 20, 26, 1.7)
                    .people("" + name, "south", time, 0, 0, time + 20, 26, 0);
            scene.people("" + name, "east", time, 100, 1.7, time + 20, 126, 1.7)
                    .people("" + name, "west", time, 100, 0, time + 20, 126, 0);
            for (String camera : List.of("north", "south", "east", "west")) {
                people.put(new Labels.Track(camera, "" + name), name + (camera.length() == 5 ? "" : camera));
            }
        }
        return scene;
    }

    @Test
    void aPairOfCamerasLearnsWeightsOfItsOwnForTheClustering() {
        Map<Labels.Track, String> people = new HashMap<>();
        List<Observation> observations = miscalibrated(people).observations;

        LinkerModel model = LinkerTrainer.train(
                        observations,
                        new Labels(Map.of(), people),
                        LinkerModel.FORMAT.builtIn(),
                        GroundMode.SHARED,
                        TrainingOptions.seeded(1).withCost(50))
                .model();

        Function<LinkerModel, Long> count = tried -> new Linker(tried, GroundMode.SHARED)
                .link(observations).visits().stream()
                        .map(visit -> visit.members().get(0).person())
                        .distinct()
                        .count();
        assertThat(count.apply(model)).isEqualTo(3 * 26);
        assertThat(count.apply(model.withPeople(model.people().sharedOnly()))).isNotEqualTo(3 * 26);
    }

    @Test
    void aModelOfVersionOneGetsTheBuiltInClusterings() {
        LinkerModel trained =
                train(LinkerModel.FORMAT.builtIn(), TrainingOptions.seeded(1)).model();
        String old = LinkerModel.FORMAT
                .write(trained)
                .replace("\"version\" : 2", "\"version\" : 1")
                .replaceAll("(?s),\\s*\"people\" : .*", "}");

        LinkerModel read = LinkerModel.FORMAT.read(old, "old");

        assertThat(old).doesNotContain("companies");
        assertThat(read.visits()).isEqualTo(trained.visits());
        assertThat(read.people()).isEqualTo(LinkerModel.FORMAT.builtIn().people());
        assertThat(identitiesInNewFootage(read)).isEqualTo(12);
        assertThatThrownBy(() -> LinkerModel.FORMAT.read(old.replace("\"version\" : 1", "\"version\" : 2"), "cut"))
                .hasMessageContaining("damaged");
    }
}
