package org.grouptrack.agent.plausibility.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.site.Camera;

/**
 * When a site's recordings start and end. Those of one zone should share some time, directly or through others, or else
 * their clocks probably differ.
 */
public final class RecordedTimes {
    private static final int NAMED_CAMERAS = 3;

    private record Span(String camera, double start, double end) {}

    private final Map<String, List<Span>> zones = new TreeMap<>();

    /** Notes a recording in the site's time. One of unknown length is taken to go on for ever. */
    public void add(Camera camera, double startSeconds, OptionalDouble endSeconds) {
        zones.computeIfAbsent(camera.zone(), zone -> new ArrayList<>())
                .add(new Span(camera.id(), startSeconds, endSeconds.orElse(Double.POSITIVE_INFINITY)));
    }

    /** Notes a file of paths, which shows only when people were in view. */
    public void add(Camera camera, List<Trajectory> paths) {
        paths.stream()
                .mapToDouble(Trajectory::start)
                .min()
                .ifPresent(start -> add(
                        camera,
                        start,
                        paths.stream().mapToDouble(Trajectory::end).max()));
    }

    /** A sentence for each zone whose recordings fall apart in time, about the first gap. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        zones.forEach((zone, spans) -> {
            List<List<Span>> parts = overlapping(spans);
            if (parts.size() > 1) {
                doubts.add(doubt(zone, parts));
            }
        });
        return doubts;
    }

    private static List<List<Span>> overlapping(List<Span> spans) {
        List<List<Span>> parts = new ArrayList<>();
        double end = Double.NEGATIVE_INFINITY;
        for (Span span :
                spans.stream().sorted(Comparator.comparingDouble(Span::start)).toList()) {
            if (span.start() > end) {
                parts.add(new ArrayList<>());
            }
            parts.get(parts.size() - 1).add(span);
            end = Math.max(end, span.end());
        }
        return parts;
    }

    private static String doubt(String zone, List<List<Span>> parts) {
        List<Span> early = parts.get(0);
        List<Span> late = parts.get(1);
        double earlyEnd = early.stream().mapToDouble(Span::end).max().orElseThrow();
        return "cameras of zone " + zone + " share no moment in time: what is recorded of " + names(late) + " starts "
                + seconds(late.get(0).start() - earlyEnd) + " s after the end of " + names(early) + ", and "
                + seconds(late.get(0).start() - early.get(0).start()) + " s after its start"
                + (parts.size() > 2 ? ", and there are further gaps" : "")
                + "; if their clocks or time zones differ, set offset in a camera's source, such as 'offset: -1h'";
    }

    private static String names(List<Span> spans) {
        return spans.stream().limit(NAMED_CAMERAS).map(Span::camera).collect(Collectors.joining(", "))
                + (spans.size() > NAMED_CAMERAS ? " and " + (spans.size() - NAMED_CAMERAS) + " more" : "");
    }

    private static String seconds(double value) {
        return BigDecimal.valueOf(value)
                .setScale(1, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }
}
