package org.grouptrack.linker.internal.exits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExitTableTest {
    private final Random random = new Random(3);

    /** Whole numbers, so that many exits tie. */
    private Stay stay() {
        int camera = random.nextInt(6);
        double time = random.nextInt(100);
        double x = 40 * camera + random.nextInt(3);
        Trajectory path = Trajectory.of(new double[] {time, time + 2}, new double[] {x, x + 2}, new double[] {0, 0});
        return Stay.ofMotion(Tracklet.of("camera" + camera, "1", path));
    }

    @ParameterizedTest
    @CsvSource({"SHARED", "PER_CAMERA"})
    void aTableThatIsKeptAnswersAsANewOne(GroundMode ground) {
        Reach reach = Reach.of(Level.VISITS, LinkerModel.FORMAT.builtIn(), ground);
        List<Stay> stays = Stream.generate(this::stay).limit(300).toList();
        ExitTable<Integer> kept = new ExitTable<>(stays::get, Integer::compare, 50);
        Set<Integer> held = new TreeSet<>();
        int answers = 0;
        for (int step = 0; step < 600; step++) {
            int exit = random.nextInt(stays.size());
            if (held.remove(exit)) {
                kept.remove(exit, stays.get(exit).end());
            } else {
                held.add(exit);
                kept.add(exit);
            }
            ExitTable<Integer> fresh = new ExitTable<>(stays::get, Integer::compare, 50);
            held.forEach(fresh::add);
            Stay entry = stay();
            List<Integer> found = kept.before(entry, reach, Set.of());

            assertThat(found).isSorted().isEqualTo(fresh.before(entry, reach, Set.of()));
            answers += found.size();
        }
        assertThat(answers).isGreaterThan(3000);
    }
}
