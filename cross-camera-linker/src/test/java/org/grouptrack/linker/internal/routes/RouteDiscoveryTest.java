package org.grouptrack.linker.internal.routes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.transit.Transit;
import org.junit.jupiter.api.Test;

/** Two busy cameras, each of which has a group cross it every two seconds. */
class RouteDiscoveryTest {
    private static final int STAYS = 500;
    private static final double SECONDS = 1000;
    private static final LinkerModel MODEL = LinkerModel.FORMAT.builtIn();

    private final Random random = new Random(1);
    private final List<Stay> stays = new ArrayList<>();

    private void cross(String camera, double start, double end) {
        stays.add(Stay.restored(
                camera,
                Trajectory.ofColumns(new double[] {start, 0, 0}),
                Trajectory.ofColumns(new double[] {end, 10, 0}),
                Appearance.NONE,
                end - start,
                10,
                1,
                0));
    }

    private List<Transit> walks() {
        stays.sort(Comparator.comparingDouble(Stay::start));
        return RouteDiscovery.around("gate", 2, stays, Reach.of(Level.VISITS, MODEL, GroundMode.PER_CAMERA), MODEL)
                .walks();
    }

    @Test
    void strangersMakeNoRoute() {
        for (int i = 0; i < 2 * STAYS; i++) {
            double start = SECONDS * random.nextDouble();
            cross(i < STAYS ? "hall" : "gate", start, start + 8);
        }

        assertThat(walks()).isEmpty();
    }

    @Test
    void groupsThatBreakUpAtTheEndsOfWindowsMakeNoRoute() {
        for (int i = 0; i < 2 * STAYS; i++) {
            double start = SECONDS * random.nextDouble();
            double window = 5 * Math.floor(start / 5);
            if (random.nextBoolean()) {
                cross(i < STAYS ? "hall" : "gate", window, window + 9.5);
            } else {
                cross(i < STAYS ? "hall" : "gate", start, start + 8);
            }
        }

        assertThat(walks()).isEmpty();
    }

    @Test
    void aWalkOfNoTimeIsFoundAmongThem() {
        for (int i = 0; i < STAYS; i++) {
            double start = SECONDS * random.nextDouble();
            double later = i % 2 == 0 ? start + 8 + 0.3 * random.nextGaussian() : SECONDS * random.nextDouble();
            cross("hall", start, start + 8);
            cross("gate", later, later + 8);
        }

        assertThat(walks())
                .hasSizeGreaterThan(STAYS / 4)
                .allMatch(walk -> walk.exit().camera().equals("hall") && Math.abs(walk.seconds()) < 2);
    }
}
