package org.grouptrack.agent.association;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class AxisFilterTest {
    @Test
    void agreesWithAStepWorkedOnPaper() {
        AxisFilter filter = new AxisFilter(0, 1, 0, 2);

        // P becomes [[5, 4], [4, 4]], so with r = 3 the gain is [5/8, 1/2].
        filter.predict(AxisFilter.Step.of(1, 1e7, 0, 0), 1);
        filter.correct(8, 3);

        assertThat(filter.value()).isCloseTo(5, within(1e-5));
        assertThat(filter.rate()).isCloseTo(4, within(1e-5));
        assertThat(filter.variance()).isCloseTo(15 / 8.0, within(1e-5));
    }

    @Test
    void predictsAlikeInOneStepOrInMany() {
        AxisFilter once = new AxisFilter(0, 1, 3, 2);
        AxisFilter often = new AxisFilter(0, 1, 3, 2);

        once.predict(AxisFilter.Step.of(1, 12, 2, 1), 1);
        for (int i = 0; i < 50; i++) {
            often.predict(AxisFilter.Step.of(0.02, 12, 2, 1), 1);
        }

        assertThat(often.value()).isCloseTo(once.value(), within(1e-9));
        assertThat(often.variance()).isCloseTo(once.variance(), within(0.05));
    }
}
