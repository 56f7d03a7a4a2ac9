package org.grouptrack.service.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RateLimitTest {
    private long nanos = -5;
    private final RateLimit limit = new RateLimit(10, () -> nanos);

    private long admitted(String key) {
        return IntStream.range(0, 100).filter(i -> limit.admits(key)).count();
    }

    @Test
    void eachKeyEarnsItsRateAndSavesOneSecondAtMost() {
        assertThat(admitted("a")).isEqualTo(10);
        assertThat(admitted("b")).isEqualTo(10);
        nanos += 300_000_000;
        assertThat(admitted("a")).isEqualTo(3);
        nanos += 60_000_000_000L;
        assertThat(admitted("a")).isEqualTo(10);
    }
}
