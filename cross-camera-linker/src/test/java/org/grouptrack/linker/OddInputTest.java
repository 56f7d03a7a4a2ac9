package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.api.Test;

/** Whatever a source sends, the linker must not fail or hang, and must give every observation a final identity. */
class OddInputTest {
    private static final double[] ORIGINS = {0, -1e3, 1.8e9, 1e13};
    private static final double[] SCALES = {0, 1, 1, 30, 1e12};

    private static Trajectory path(double start, double scale, Random random) {
        int points = 1 + random.nextInt(4);
        double step = random.nextInt(20) == 0 ? 1e5 : 0.1 + 2 * random.nextDouble();
        double[] times =
                IntStream.range(0, points).mapToDouble(i -> start + i * step).toArray();
        return Trajectory.of(
                times,
                random.doubles(points).map(x -> scale * x).toArray(),
                random.doubles(points).map(y -> scale * y).toArray());
    }

    private static List<Observation> jumble(Random random) {
        double origin = ORIGINS[random.nextInt(ORIGINS.length)];
        double scale = SCALES[random.nextInt(SCALES.length)];
        int memberShare = random.nextInt(3);
        List<Observation> observations = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            String camera = "c" + random.nextInt(2);
            double start = origin + random.nextInt(500) / 2.0;
            List<Tracklet> members = new ArrayList<>();
            for (int count = random.nextInt(2) < memberShare ? 1 + random.nextInt(3) : 0; count > 0; count--) {
                Trajectory own = path(start + random.nextInt(12) - 3, scale, random);
                members.add(Tracklet.of(camera, "t" + random.nextInt(6), own));
            }
            Appearance look = random.nextBoolean()
                    ? Appearance.NONE
                    : new Appearance(
                            new float[Appearance.HSV_BINS], new byte[0], List.of(new float[1 + random.nextInt(3)]));
            observations.add(
                    new Observation("o" + i, camera, 1 + random.nextInt(3), path(start, scale, random), look, members));
        }
        return observations;
    }

    @Property(tries = 120, seed = "5")
    void everyObservationOfAJumbleEndsWithAFinalIdentity(
            @ForAll int seed, @ForAll boolean strict, @ForAll GroundMode ground) {
        List<Observation> observations = jumble(new Random(seed));
        LinkerModel model = LinkerModel.FORMAT.builtIn();

        LinkResult result = new Linker(strict ? model.withFlickerSeconds(0) : model, ground).link(observations);

        assertThat(result.links()).hasSameSizeAs(observations);
        assertThat(result.visits().stream()
                        .map(visit ->
                                result.identities().get(visit.identityId()).state()))
                .containsOnly(Identity.State.FINAL);
    }

    @Test
    void aCrowdThatIsOneGroupCrossesToTheNextCamera() {
        String crowd = IntStream.range(0x4e00, 0x4e00 + 300)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());

        LinkResult result = new Scene()
                .people(crowd, "west", 0, 0, 0, 10, 13, 0)
                .people(crowd, "east", 15, 19.5, 0, 25, 32.5, 0)
                .link();

        assertThat(result.visits()).hasSize(2);
        assertThat(new HashSet<>(result.links().values())).hasSize(1);
    }
}
