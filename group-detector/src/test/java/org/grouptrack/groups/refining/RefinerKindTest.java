package org.grouptrack.groups.refining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.tracking.TrackedFrame;
import org.junit.jupiter.api.Test;

class RefinerKindTest {
    @Test
    void refinersAreFoundByName() {
        assertThat(RefinerKind.named("energy")).isEqualTo(RefinerKind.ENERGY);
        assertThatThrownBy(() -> RefinerKind.named("best"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("none, topology, energy or social");
    }

    @Test
    void noneHandsEachFrameOnAtOnce() {
        Refiner none = RefinerKind.NONE.create(RefinerSettings.RECORDED);
        for (TrackedFrame frame :
                new Stage(1).walk("a", 5, 0, 1, Stage.line(0, 5, 1, 0)).frames()) {
            assertThat(none.accept(frame)).containsExactly(frame);
        }
        assertThat(none.finish()).isEmpty();
    }

    @Test
    void settingsOutOfRangeAreRefusedWithTheirValue() {
        assertThatThrownBy(() -> RefinerSettings.LIVE.withLookAhead(Duration.ofMillis(-500)))
                .hasMessageEndingWith("-0.5");
        assertThatThrownBy(() -> RefinerSettings.LIVE.withLookAhead(Duration.ofSeconds(61)))
                .hasMessageEndingWith("61.0");
        assertThatThrownBy(() -> RefinerSettings.LIVE.withWorkBudget(0)).hasMessageEndingWith("0");
    }
}
