package org.grouptrack.groups.refining.window;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.grouptrack.core.domain.Box;
import org.jspecify.annotations.Nullable;

/**
 * Extends chains through the detections that association left over: backward from the start, forward from the end and
 * inside gaps. A weak detection is no reason to start a track, but is good evidence on a known person's path.
 */
public final class Growth {
    private static final double LEAST_OVERLAP = 0.6;

    /** An end stops growing after this long without a detection. */
    private static final double PATIENCE_SECONDS = 0.25;

    /** An end grows by no more than this in one window. */
    private static final double REACH_SECONDS = 2;

    /** A detection that is this like another person's box is that person's double. */
    private static final double DOUBLE_OVERLAP = 0.7;

    /**
     * A chain with more sightings.
     *
     * @param seconds the time for which it is now seen and was not before
     */
    public record Offer(Chain grown, double seconds) {}

    private final Window window;
    private final WorkBudget budget;
    private final Set<Sighting> taken = new HashSet<>();

    public Growth(Window window, WorkBudget budget) {
        this.window = window;
        this.budget = budget;
    }

    /** Each chain grown as far as it goes, in the same order. */
    public List<Chain> growAll(List<Chain> chains) {
        return chains.stream()
                .map(chain -> offer(chain).map(this::accept).orElse(chain))
                .toList();
    }

    /** What a chain could grow into, with the detections that no accepted offer has taken. */
    public Optional<Offer> offer(Chain chain) {
        if (window.strays.isEmpty()) {
            return Optional.empty();
        }
        List<Sighting> own = chain.sightings();
        List<Sighting> found = new ArrayList<>();
        extend(chain, own.get(0), -1, found);
        for (int i = 1; i < own.size(); i++) {
            for (Moment moment : window.timeline.between(own.get(i - 1).moment.index, own.get(i).moment.index)) {
                Sighting stray = strayAt(moment, chain.path().boxAt(moment.seconds));
                if (stray != null) {
                    found.add(stray);
                }
            }
        }
        extend(chain, Sightings.last(own), 1, found);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double seconds = found.stream()
                .mapToDouble(stray -> stray.moment.intervalSeconds)
                .sum();
        found.addAll(own);
        found.sort(Comparator.comparingDouble(Sighting::seconds));
        return Optional.of(new Offer(chain.withSightings(found), seconds));
    }

    /** Takes the offer's detections, and returns its chain. */
    public Chain accept(Offer offer) {
        offer.grown.sightings().stream().filter(sighting -> !sighting.confirmed).forEach(taken::add);
        return offer.grown;
    }

    private void extend(Chain chain, Sighting end, int step, List<Sighting> found) {
        Sighting latest = end;
        double offX = 0;
        double offY = 0;
        long limit = step > 0 ? window.timeline.last().index : window.firstOpen;
        for (long index = end.moment.index + step; (limit - index) * step >= 0; index += step) {
            List<Moment> at = window.timeline.between(index - 1, index + 1);
            if (at.isEmpty()) {
                return;
            }
            Moment moment = at.get(0);
            boolean missed = index != latest.moment.index + step;
            if ((missed && Math.abs(moment.seconds - latest.seconds()) > PATIENCE_SECONDS)
                    || Math.abs(moment.seconds - end.seconds()) > REACH_SECONDS) {
                return;
            }
            Box line = chain.path().boxAt(moment.seconds);
            Sighting stray =
                    strayAt(moment, new Box(line.left() + offX, line.top() + offY, line.width(), line.height()));
            if (stray != null) {
                found.add(stray);
                latest = stray;
                offX = (offX + stray.value(Axis.X) - line.centreX()) / 2;
                offY = (offY + stray.value(Axis.Y) - line.centreY()) / 2;
            }
        }
    }

    private @Nullable Sighting strayAt(Moment moment, Box steady) {
        List<Sighting> strays = window.strays.getOrDefault(moment.index, List.of());
        if (!budget.tryToSpend(strays.size())) {
            return null;
        }
        Box expected = moment.inImage(steady);
        Sighting best = null;
        double most = LEAST_OVERLAP;
        for (Sighting stray : strays) {
            double overlap = stray.detection.box().overlap(expected);
            if (overlap > most && !taken.contains(stray) && !isDouble(stray)) {
                best = stray;
                most = overlap;
            }
        }
        return best;
    }

    private static boolean isDouble(Sighting stray) {
        return stray.moment.sightings.stream()
                .anyMatch(other ->
                        other.confirmed && other.detection.box().overlap(stray.detection.box()) > DOUBLE_OVERLAP);
    }
}
