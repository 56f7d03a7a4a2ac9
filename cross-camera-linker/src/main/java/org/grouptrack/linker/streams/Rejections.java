package org.grouptrack.linker.streams;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.grouptrack.core.input.Names;
import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Counts rejected records, and logs the 1st, 2nd, 4th, 8th and so on for each reason, so that a flood stays short. */
final class Rejections {
    private static final Logger LOG = LoggerFactory.getLogger(Rejections.class);

    private final Map<Reason, Counter> counters = new HashMap<>();

    Rejections(MeterRegistry meters) {
        for (Reason reason : Reason.values()) {
            if (reason != Reason.REASON_UNSPECIFIED && reason != Reason.UNRECOGNIZED) {
                counters.put(
                        reason,
                        Counter.builder("grouptrack.linker.rejected")
                                .description("Records sent to the rejected topic")
                                .tag("reason", reason.name().toLowerCase(Locale.ROOT))
                                .register(meters));
            }
        }
    }

    void count(RejectedRecord record) {
        Counter counter = Objects.requireNonNull(counters.get(record.getReason()));
        counter.increment();
        long count = (long) counter.count();
        if (Long.bitCount(count) == 1) {
            LOG.warn(
                    "camera {}: rejected a record as {} ({} so far): {}",
                    Names.quote(record.getCamera()),
                    record.getReason(),
                    count,
                    record.getDetail());
        }
    }
}
