package org.grouptrack.linker.internal.strangers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.Changes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StrangersTest {
    private final Random random = new Random(3);
    private final Strangers strangers = new Strangers(List.of(), new Changes());

    private static Stay stay(String camera, float[] hsv) {
        Trajectory point = Trajectory.of(new double[] {0}, new double[] {0}, new double[] {0});
        return Stay.of(new Observation("o", camera, 1, point, Appearance.ofHsv(hsv), List.of()));
    }

    private Stay somebody(String camera, boolean grey) {
        float[] hsv = new float[Appearance.HSV_BINS];
        for (int bin = 0; bin < hsv.length; bin++) {
            hsv[bin] = (float) (random.nextDouble(0.2, 1.8) / (bin < 16 ? 48 : 12));
            hsv[bin] = !grey || bin >= 20 ? hsv[bin] : bin % 16 == 0 ? 1 / 3f : 0;
        }
        Stay stay = stay(camera, hsv);
        strangers.addColours(camera, stay.hsvRoots(), 0);
        return stay;
    }

    private float[] vector(double offset, double scale) {
        float[] vector = new float[64];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = (float) (offset + scale * random.nextGaussian());
        }
        return Vectors.unit(vector);
    }

    @Test
    void coloursCountForLittleBetweenAGreyPictureAndAColourOne() {
        for (int i = 0; i < 20; i++) {
            somebody("day", false);
            somebody("yard", false);
            somebody("night", true);
        }
        Stay day = somebody("day", false);

        assertThat(strangers
                        .contrast(day, Vectors.NONE, somebody("yard", false), Vectors.NONE)
                        .colourTrust())
                .isEqualTo(1);
        assertThat(strangers
                        .contrast(day, Vectors.NONE, somebody("night", true), Vectors.NONE)
                        .colourTrust())
                .isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, 10})
    void strangersAreAStandardNormalHoweverMuchAllEmbeddingsShare(double shared) {
        List<float[]> embeddings =
                Stream.generate(() -> vector(shared, 1)).limit(150).toList();
        embeddings.forEach(embedding -> strangers.addEmbedding("a", embedding, 0));
        List<float[]> looks = embeddings.stream()
                .map(embedding -> strangers.look("a", embedding))
                .toList();
        for (int i = 32; i < looks.size(); i++) {
            float[] look = looks.get(i);
            strangers.addComparisons(
                    "a",
                    looks.subList(i - 32, i).stream()
                            .map(other -> new Strangers.Comparison("a", Vectors.dot(look, other)))
                            .toList(),
                    0);
        }

        double[] deviations = IntStream.range(1, looks.size())
                .mapToDouble(i -> strangers.deviations(Vectors.dot(looks.get(i), looks.get(i - 1)), "a", "a"))
                .toArray();

        assertThat(Arrays.stream(deviations).average().orElseThrow()).isCloseTo(0, within(0.3));
        assertThat(Arrays.stream(deviations).map(z -> z * z).average().orElseThrow())
                .isBetween(0.6, 1.5);
    }

    @Test
    void anEmbedderThatCannotTellOneTrackFromStrangersIsNotTrusted() {
        for (int i = 0; i < 100; i++) {
            float[] own = vector(0, 1);
            strangers.addSameTrack("noise", vector(0, 1), vector(0, 1), 0);
            strangers.addSameTrack("good", own, Vectors.blend(own, vector(0, 1), 0.3), 0);
        }

        assertThat(strangers.trust("good", "good")).isEqualTo(1);
        assertThat(strangers.trust("good", "noise")).isLessThan(0.15);
    }
}
