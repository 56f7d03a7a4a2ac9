package org.grouptrack.agent.files;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;

/** How a file writes its times. Results repeat the form of their input, to the microsecond. */
public enum TimeForm {
    /** A number of seconds. */
    SECONDS,
    /** An ISO-8601 instant, written in UTC. */
    INSTANT,
    /** Milliseconds since 1970. */
    MILLISECONDS;

    public String format(double seconds) {
        BigDecimal rounded = BigDecimal.valueOf(seconds).setScale(6, RoundingMode.HALF_EVEN);
        if (this != INSTANT) {
            return rounded.movePointRight(this == MILLISECONDS ? 3 : 0)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        long micros = rounded.unscaledValue().longValueExact();
        return Instant.ofEpochSecond(Math.floorDiv(micros, 1_000_000), Math.floorMod(micros, 1_000_000) * 1000L)
                .toString();
    }
}
