package org.grouptrack.linker.transit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.cue.Stay;
import org.junit.jupiter.api.Test;

class TransitTimesTest {
    private final List<Transit> transits = new ArrayList<>();

    /** A walk from x = 0 to x = 10. */
    private static Stay stay(String camera, double start, double speed) {
        Trajectory path = Trajectory.of(new double[] {start, start + 10 / speed}, new double[] {0, 10}, new double[2]);
        return Stay.of(new Observation("o", camera, 1, path, Appearance.NONE, List.of()));
    }

    /** People walk the 40 m from a to b at their own speed; c sees others. */
    private TransitTimes learn(int people) {
        Random random = new Random(1);
        List<Stay> stays = new ArrayList<>();
        for (int i = 0; i < people; i++) {
            double speed = random.nextDouble(0.8, 1.25);
            Stay first = stay("a", 60.0 * i, speed);
            Stay second = stay("b", first.end() + 40 / speed + random.nextGaussian(), speed);
            stays.addAll(List.of(first, second, stay("c", 60.0 * i, 1)));
            transits.add(Transit.of(first, second, 1));
        }
        return new TransitLearner(stays).learn(transits);
    }

    private static double lift(
            TransitTimes times, String from, double exitX, String to, double entryX, double seconds, double speed) {
        return times.lift(
                        new Crossing(from, -500, new Vec2(exitX, 0), speed),
                        new Crossing(to, seconds - 500, new Vec2(entryX, 0), speed))
                .orElseThrow();
    }

    @Test
    void theUsualWalkIsLikelierThanChanceAndOthersAreNot() {
        TransitTimes times = learn(20);
        assertThat(lift(times, "a", 10, "b", 0, 40, 1)).isGreaterThan(3);
        assertThat(lift(times, "a", 10, "b", 0, 10, 1)).isLessThan(0.1);
        assertThat(lift(times, "a", 0, "b", 0, 40, 1)).isLessThan(0.1);
        assertThat(lift(times, "a", 10, "c", 0, 40, 1)).isZero();
    }

    @Test
    void aFasterWalkerIsExpectedSooner() {
        TransitTimes times = learn(20);
        assertThat(lift(times, "a", 10, "b", 0, 32, 1.25)).isGreaterThan(5 * lift(times, "a", 10, "b", 0, 32, 0.8));
    }

    @Test
    void theWayBackIsLearnedToo() {
        TransitTimes times = learn(20);
        assertThat(lift(times, "b", 0, "a", 10, 40, 1)).isGreaterThan(3);
        assertThat(times.camerasBefore("a")).containsExactly("b");
    }

    @Test
    void aHandoverIsNoEvidenceForItself() {
        assertThat(learn(1).lift(transits.get(0).exit(), transits.get(0).entry()))
                .hasValue(0);
    }

    @Test
    void anUnknownCameraMakesTheCueAbsent() {
        assertThat(new TransitCue(learn(5)).distance(stay("a", 0, 1), stay("new", 50, 1)))
                .isNaN();
    }

    @Test
    void theModelStaysSmallHoweverMuchItLearns() {
        TransitTimes times = learn(500);
        assertThat(times.samples("a", "b")).hasSizeLessThanOrEqualTo(TransitLearner.MOST_SAMPLES);
        assertThat(lift(times, "a", 10, "b", 0, 40, 1)).isGreaterThan(3);
    }
}
