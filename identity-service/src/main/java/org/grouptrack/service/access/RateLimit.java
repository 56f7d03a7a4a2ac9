package org.grouptrack.service.access;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Lets each key make so many requests a second, and one second's worth at once. It keeps one number for a key: when its
 * allowance will be whole again (the generic cell rate algorithm).
 */
final class RateLimit {
    private static final long SECOND_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** Past this, the key that asked longest ago is forgotten, which at worst restores its allowance early. */
    private static final int MOST_KEYS = 10_000;

    private final Map<Object, Long> wholeAtNanos = new LinkedHashMap<>(16, 0.75f, true);
    private final long costNanos;
    private final LongSupplier nanos;

    RateLimit(int perSecond, LongSupplier nanos) {
        this.costNanos = SECOND_NANOS / perSecond;
        this.nanos = nanos;
    }

    synchronized boolean admits(Object key) {
        long now = nanos.getAsLong();
        long debt = Math.max(0, wholeAtNanos.getOrDefault(key, now) - now) + costNanos;
        if (debt > SECOND_NANOS) {
            return false;
        }
        wholeAtNanos.put(key, now + debt);
        if (wholeAtNanos.size() > MOST_KEYS) {
            wholeAtNanos.remove(wholeAtNanos.keySet().iterator().next());
        }
        return true;
    }
}
