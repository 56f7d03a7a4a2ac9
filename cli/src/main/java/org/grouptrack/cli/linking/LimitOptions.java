package org.grouptrack.cli.linking;

import java.time.Duration;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.LinkingSettings;
import picocli.CommandLine.Option;

/** The options that stand for a site file's {@code linking} section. */
final class LimitOptions {
    @Option(
            names = "--max-gap",
            paramLabel = "SECONDS",
            description = "The longest absence that is bridged without embeddings; 120 by default.")
    double maxGapSeconds = LinkingSettings.DEFAULT.maxGapSeconds();

    @Option(
            names = "--max-distance",
            paramLabel = "METRES",
            description = "How far away such an absence may end, on a shared ground; 100 by default.")
    double maxDistanceMetres = LinkingSettings.DEFAULT.maxDistanceMetres();

    @Option(
            names = "--horizon",
            paramLabel = "SECONDS",
            description = "The longest absence that embeddings bridge; 1200 by default.")
    double horizonSeconds = LinkingSettings.DEFAULT.horizonSeconds();

    @Option(
            names = "--no-learning",
            description = "Learns no routes, overlaps, clock offsets or weights while linking.")
    boolean noLearning;

    LinkingSettings settings() {
        try {
            return new LinkingSettings(
                            duration("max-gap", maxGapSeconds), maxDistanceMetres, duration("horizon", horizonSeconds))
                    .withLearning(!noLearning);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("--" + e.getMessage());
        }
    }

    private static Duration duration(String name, double seconds) {
        if (!(seconds > 0)) {
            throw new IllegalArgumentException(name + " must be above zero, but is " + seconds);
        }
        return Duration.ofMillis(Math.round(1000 * seconds));
    }
}
