package org.grouptrack.linker.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.clustering.Partition;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.learning.Training;
import org.junit.jupiter.api.Test;

class PaperMethodTest {
    /** Four seconds along x at 1 m/s, half in a colour of its own and half grey. */
    private static Observation walk(String camera, double start, double x, int hue) {
        float[] hsv = new float[24];
        hsv[hue] = 0.5f;
        hsv[16] = 0.5f;
        Trajectory path = Trajectory.of(new double[] {start, start + 4}, new double[] {x, x + 4}, new double[2]);
        return new Observation(camera + "@" + start + "#" + hue, camera, 2, path, Appearance.ofHsv(hsv), List.of());
    }

    @Test
    void theCuesFollowThePublishedEquations() {
        // After 10 s the group is 8 m on: 2 m short of the forecast, and 2 s late.
        double position = Math.exp(-10 * 30 / 200.0);
        double time = Math.exp(-10 * 30 / 2000.0);
        assertThat(new PaperCues(GroundMode.SHARED).features(walk("a", 0, 0, 1), walk("b", 14, 12, 2)))
                .containsExactly(
                        new double[] {0.5, 0.5, 0, 0, 0.8 * position, 0.2 * position, 0.8 * time, 0.2 * time},
                        within(1e-9));
    }

    @Test
    void motionIsAbsentBetweenUncalibratedCameras() {
        assertThat(new PaperCues(GroundMode.PER_CAMERA).features(walk("a", 0, 0, 1), walk("b", 14, 12, 1)))
                .containsExactly(1, 0, 0, 0, 0, 0, 0, 0);
    }

    @Test
    void anIdentityOutlastsTheWindowButNotAGapLongerThanIt() {
        List<Observation> observations = new ArrayList<>();
        for (int t = 0; t < 400; t += 5) {
            observations.add(walk("a", t, t, 1));
        }
        observations.add(walk("a", 1e9, 0, 1));
        Map<String, String> links = new PaperLinker(PaperModel.UNLEARNED, GroundMode.SHARED).link(observations);
        assertThat(links).hasSize(81);
        assertThat(links.values().stream().distinct()).hasSize(2);
    }

    @Test
    void trainingSeparatesGroupsAndSurvivesItsFile() {
        List<Observation> observations = new ArrayList<>();
        Map<String, String> truth = new HashMap<>();
        for (int group = 0; group < 12; group++) {
            for (int t = 0; t < 40; t += 5) {
                Observation observation = walk(t < 20 ? "a" : "b", 17 * group + t, t, group);
                observations.add(observation);
                truth.put(observation.id(), "g" + group);
            }
        }
        PaperTrainer.Result result = PaperTrainer.train(observations, truth, GroundMode.SHARED, 1);
        PaperModel model = PaperModel.FORMAT.read(PaperModel.FORMAT.write(result.model()), "test");
        Map<String, String> links = new PaperLinker(model, GroundMode.SHARED).link(observations);
        assertThat(result.training().history()).extracting(Training.Epoch::dual).isSorted();
        assertThat(result.training().history().get(19).gap())
                .isLessThan(result.training().history().get(0).gap() / 4);
        assertThat(model.pairs()).hasSize(3);
        assertThat(Partition.ofKeys(List.copyOf(links.values())))
                .isEqualTo(
                        Partition.ofKeys(links.keySet().stream().map(truth::get).toList()));
    }
}
