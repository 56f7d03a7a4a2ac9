package org.grouptrack.cli.site;

import java.util.List;
import org.grouptrack.core.site.TimeSettings;

/** Reads the {@code time} section of a site file. */
final class TimeSection {
    private TimeSection() {}

    static TimeSettings read(YamlValue value) {
        return value.section(
                List.of("idle-after", "clock-tolerance"),
                section -> new TimeSettings(
                        section.optional("idle-after")
                                .map(YamlValue::duration)
                                .orElse(TimeSettings.DEFAULT.idleAfter()),
                        section.optional("clock-tolerance")
                                .map(YamlValue::duration)
                                .orElse(TimeSettings.DEFAULT.clockTolerance())));
    }
}
