package org.grouptrack.linker.cue;

import java.util.HashMap;
import java.util.Map;

/**
 * How busy the later camera usually is. It says nothing about the pair itself, but sets the odds against it: a fair
 * match is likely right where few arrive, and likely chance where many do.
 */
public final class TrafficCue implements Cue {
    /** The distance rises from 0 to 1, on a logarithmic scale, between these arrivals per minute. */
    private static final double QUIET = 0.5;

    private static final double BUSY = 100;

    private final Map<String, Double> distances = new HashMap<>();

    public TrafficCue(Views views) {
        views.arrivalsPerMinute()
                .forEach((camera, rate) -> distances.put(
                        camera, Math.min(1, Math.log(Math.max(1, rate / QUIET)) / Math.log(BUSY / QUIET))));
    }

    @Override
    public String name() {
        return "traffic";
    }

    @Override
    public boolean knowsNothing() {
        return distances.isEmpty();
    }

    @Override
    public double distance(Stay earlier, Stay later) {
        return distances.getOrDefault(later.camera(), ABSENT);
    }
}
