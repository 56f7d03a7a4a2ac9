package org.grouptrack.agent.footage;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.grouptrack.agent.health.Problem;
import org.grouptrack.agent.video.internal.AnalysisLoad;
import org.grouptrack.agent.video.internal.IgnoredRegions;

/**
 * Which of a camera's frames and pixels are analysed.
 *
 * @param rate the most frames a second; infinite for every frame
 * @param load what may lower the rate of a live camera
 */
record Selection(double rate, Optional<AnalysisLoad> load, IgnoredRegions ignored) {
    static final Selection EVERYTHING = new Selection(Double.POSITIVE_INFINITY, Optional.empty(), IgnoredRegions.NONE);

    double currentRate() {
        return load.isPresent() ? load.get().allowed(rate) : rate;
    }

    List<Problem> problems() {
        double current = currentRate();
        return current < rate
                ? List.of(new Problem(
                        Problem.Kind.RATE_LOWERED,
                        String.format(
                                Locale.ROOT,
                                "the machine is busy, so only %.1f frames a second are analysed",
                                current)))
                : List.of();
    }
}
