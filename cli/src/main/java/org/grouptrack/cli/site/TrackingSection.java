package org.grouptrack.cli.site;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.grouptrack.core.site.TrackingSettings;
import org.grouptrack.groups.refining.RefinerKind;
import org.grouptrack.groups.refining.RefinerSettings;

/** Reads the {@code tracking} section of a site file. */
final class TrackingSection {
    private TrackingSection() {}

    static TrackingSettings read(YamlValue value, TrackingSettings inherited) {
        return value.section(
                List.of("refiner", "look-ahead", "work-budget", "confident-score", "rate"),
                section -> new TrackingSettings(
                        section.optional("refiner")
                                .map(TrackingSection::refiner)
                                .or(inherited::refiner),
                        section.optional("look-ahead")
                                .map(TrackingSection::lookAhead)
                                .or(inherited::lookAhead),
                        section.optional("work-budget")
                                .map(steps -> OptionalLong.of(steps.integer(1, Integer.MAX_VALUE)))
                                .orElse(inherited.workBudget()),
                        section.optional("confident-score")
                                .map(score -> OptionalDouble.of(score.number()))
                                .orElse(inherited.confidentScore()),
                        section.optional("rate")
                                .map(rate -> OptionalDouble.of(rate.number()))
                                .orElse(inherited.rate())));
    }

    private static String refiner(YamlValue value) {
        return value.choice(Arrays.stream(RefinerKind.values())
                .collect(Collectors.toMap(RefinerKind::toString, RefinerKind::toString)));
    }

    private static Duration lookAhead(YamlValue value) {
        return value.as(text ->
                RefinerSettings.LIVE.withLookAhead(value.signedDuration()).lookAhead());
    }
}
