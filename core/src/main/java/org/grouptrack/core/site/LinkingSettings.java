package org.grouptrack.core.site;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/**
 * How long and how far people are followed while no camera sees them.
 *
 * @param maxGap the longest absence that is bridged by how people walk and by their colours
 * @param maxDistanceMetres on a shared ground, how far from an entry such exits are looked for
 * @param horizon the longest absence that is bridged by embeddings
 * @param memory how long traffic is kept to learn routes, overlaps, clocks and weights; zero learns nothing
 */
public record LinkingSettings(Duration maxGap, double maxDistanceMetres, Duration horizon, Duration memory) {
    public static final LinkingSettings DEFAULT =
            new LinkingSettings(Duration.ofSeconds(120), 100, Duration.ofMinutes(20));

    public LinkingSettings {
        if (maxGap.isNegative() || maxGap.compareTo(Duration.ofHours(1)) > 0) {
            throw new IllegalArgumentException("max-gap must be at most 1h, but is " + maxGap.toSeconds() + "s");
        }
        if (!(maxDistanceMetres >= 1 && maxDistanceMetres <= 10_000)) {
            throw new IllegalArgumentException(
                    "max-distance must be from 1 to 10000 metres, but is " + maxDistanceMetres);
        }
        if (memory.isNegative()) {
            throw new IllegalArgumentException("the memory cannot be negative, but is " + memory.toSeconds() + "s");
        }
        if (horizon.isNegative() || horizon.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("horizon must be at most 24h, but is " + horizon.toSeconds() + "s");
        }
    }

    /** Settings with learning on. */
    public LinkingSettings(Duration maxGap, double maxDistanceMetres, Duration horizon) {
        this(maxGap, maxDistanceMetres, horizon, Retention.DEFAULT.identities());
    }

    public LinkingSettings withLearning(boolean on) {
        return new LinkingSettings(maxGap, maxDistanceMetres, horizon, on ? DEFAULT.memory : Duration.ZERO);
    }

    public boolean learns() {
        return !memory.isZero();
    }

    public double maxGapSeconds() {
        return maxGap.toMillis() / 1e3;
    }

    public double horizonSeconds() {
        return horizon.toMillis() / 1e3;
    }

    /** These settings, shortened to how long a site keeps descriptors and identities. The default gap is always bridged. */
    public LinkingSettings within(Retention retention) {
        Duration kept = retention.descriptors();
        Duration gap = Collections.min(List.of(maxGap, Collections.max(List.of(kept, DEFAULT.maxGap))));
        return new LinkingSettings(
                gap,
                maxDistanceMetres,
                Collections.min(List.of(horizon, kept)),
                Collections.min(List.of(memory, retention.identities())));
    }
}
