package org.grouptrack.cli.site;

import java.util.List;
import org.grouptrack.core.site.TrackingSettings;

/** Reads the {@code tracking} section of a site file. */
final class TrackingSection {
    private TrackingSection() {}

    static TrackingSettings read(YamlValue value, TrackingSettings inherited) {
        return value.section(
                List.of("look-ahead"),
                section -> new TrackingSettings(
                        section.optional("look-ahead").map(YamlValue::duration).orElse(inherited.lookAhead())));
    }
}
