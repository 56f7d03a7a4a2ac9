package org.grouptrack.linker;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.grouptrack.core.domain.GroundMode;
import org.junit.jupiter.api.Test;

/** Two cameras on one ground, between which people walk straight on or round a building. */
class LearnedWeightsTest {
    private static final int BY_DAY = 60;

    private final Random random = new Random(4);

    /** The first walkers have embeddings, and twenty more have none. */
    private Scene walkers(boolean roundABuilding) {
        Scene day = new Scene();
        Scene night = new Scene();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < BY_DAY + 20; i++) {
            String name = Character.toString(0x100 + i);
            double time = 45 * i + 5 * random.nextDouble();
            double y = random.nextDouble();
            Scene scene = (i < BY_DAY ? day : night).people(name, "hall", time, 0, y, time + 10, 13, y);
            if (roundABuilding) {
                scene.people(name, "gate", time + 30, 13, y + 12, time + 40, 0, y + 12);
            } else {
                scene.people(name, "gate", time + 15, 19.5, y, time + 25, 32.5, y);
            }
            names.add(name);
        }
        day.embedded(names.toArray(String[]::new)).observations.addAll(night.observations);
        return day;
    }

    private static long followedByNight(LinkResult result) {
        return result.visits().stream()
                .flatMap(visit -> visit.members().stream())
                .filter(member -> member.track().charAt(0) >= 0x100 + BY_DAY)
                .filter(member -> member.previousTrack().equals(member.track()))
                .count();
    }

    @Test
    void whatEmbeddingsProveByDayLinksThePairByNight() {
        Scene scene = walkers(true);
        RunningZone site = new RunningZone(GroundMode.SHARED);

        assertThat(followedByNight(site.link(scene))).isGreaterThanOrEqualTo(18);
        assertThat(site.camera("gate").weighted()).containsExactly("hall");
        assertThat(followedByNight(RunningZone.withoutLearning(RunningZone.BUILT_IN, GroundMode.SHARED)
                        .link(scene)))
                .isZero();
    }

    @Test
    void aPairThatTheSharedWeightsServeGetsNoneOfItsOwn() {
        RunningZone site = new RunningZone(GroundMode.SHARED);

        assertThat(followedByNight(site.link(walkers(false)))).isEqualTo(20);
        assertThat(site.export().members()).isEqualTo(RunningZone.BUILT_IN.members());
    }

    @Test
    void aRestartInTheMiddleOfATrainingGivesTheSameWeights() {
        Scene scene = walkers(true);
        RunningZone calm = new RunningZone(GroundMode.SHARED);
        RunningZone restarted = new RunningZone(GroundMode.SHARED);

        assertThat(restarted.linkRestarting(scene).visits())
                .isEqualTo(calm.link(scene).visits());
        assertThat(restarted.export().members().pairs())
                .isNotEmpty()
                .isEqualTo(calm.export().members().pairs());
    }
}
