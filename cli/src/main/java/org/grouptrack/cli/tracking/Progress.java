package org.grouptrack.cli.tracking;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.function.LongSupplier;

/** Says every few seconds how far a job has come, and nothing if it is over sooner. */
final class Progress {
    private static final long INTERVAL_NANOS = Duration.ofSeconds(3).toNanos();

    private final PrintWriter err;
    private final OptionalLong total;
    private final LongSupplier nanoTime;
    private final long startNanos;
    private long lastNanos;

    Progress(PrintWriter err, OptionalLong total, LongSupplier nanoTime) {
        this.err = err;
        this.total = total;
        this.nanoTime = nanoTime;
        startNanos = nanoTime.getAsLong();
        lastNanos = startNanos;
    }

    void reached(long frame) {
        long now = nanoTime.getAsLong();
        if (now - lastNanos < INTERVAL_NANOS) {
            return;
        }
        lastNanos = now;
        double rate = Math.max(1, frame) * 1e9 / (now - startNanos);
        long last = total.orElse(0);
        if (last >= frame && last > 0) {
            err.printf(
                    Locale.ROOT,
                    "frame %d of %d (%d%%), %.0f frames/s, about %.0f s left%n",
                    frame,
                    last,
                    100 * frame / last,
                    rate,
                    (last - frame) / rate);
        } else {
            err.printf(Locale.ROOT, "frame %d, %.0f frames/s%n", frame, rate);
        }
        err.flush();
    }
}
