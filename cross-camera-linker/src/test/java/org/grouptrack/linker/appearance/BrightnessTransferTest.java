package org.grouptrack.linker.appearance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.linker.appearance.BrightnessTransfer.Match;
import org.grouptrack.linker.appearance.BrightnessTransfer.Seen;
import org.junit.jupiter.api.Test;

class BrightnessTransferTest {
    private static float[] colour(int hue, int value) {
        float[] hsv = new float[24];
        hsv[hue] = 1 / 3f;
        hsv[17] = 1 / 3f;
        hsv[20 + value] = 1 / 3f;
        return hsv;
    }

    /** In the sun, everybody is one step brighter and one step further round the hue circle. */
    private static BrightnessTransfer shadeToSun(boolean labelled) {
        List<Seen> visits = new ArrayList<>();
        List<Match> matches = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            Seen shade = new Seen("shade", colour(14 + i % 2, i % 3));
            Seen sun = new Seen("sun", colour((15 + i % 2) % 16, 1 + i % 3));
            visits.addAll(List.of(shade, sun));
            matches.add(new Match(shade, sun));
        }
        return BrightnessTransfer.learn(visits, labelled ? matches : List.of());
    }

    @Test
    void aHistogramIsCarriedIntoTheOtherLightAndRoundTheHueCircle() {
        for (boolean labelled : List.of(true, false)) {
            BrightnessTransfer transfer = shadeToSun(labelled);
            assertThat(transfer.carry(colour(15, 1), "shade", "sun").orElseThrow())
                    .containsExactly(colour(0, 2), within(0.01f));
            assertThat(transfer.carry(colour(0, 2), "sun", "shade").orElseThrow())
                    .containsExactly(colour(15, 1), within(0.01f));
        }
    }

    @Test
    void aColourNeverSeenKeepsItsMass() {
        float[] carried = shadeToSun(true).carry(colour(5, 3), "shade", "sun").orElseThrow();
        double mass = 0;
        for (float bin : carried) {
            mass += bin;
        }
        assertThat(mass).isCloseTo(1, within(1e-5));
    }

    @Test
    void anUnknownCameraHasNoTransfer() {
        assertThat(shadeToSun(true).carry(colour(1, 1), "shade", "new")).isEmpty();
    }
}
