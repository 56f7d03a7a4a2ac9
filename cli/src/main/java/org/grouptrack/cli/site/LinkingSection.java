package org.grouptrack.cli.site;

import java.util.List;
import org.grouptrack.core.site.LinkingSettings;

/** Reads the {@code linking} section of a site file. */
final class LinkingSection {
    private LinkingSection() {}

    static LinkingSettings read(YamlValue value) {
        LinkingSettings usual = LinkingSettings.DEFAULT;
        return value.section(
                List.of("max-gap", "max-distance", "horizon", "learn"),
                section -> new LinkingSettings(
                                section.optional("max-gap")
                                        .map(YamlValue::duration)
                                        .orElse(usual.maxGap()),
                                section.optional("max-distance")
                                        .map(YamlValue::number)
                                        .orElse(usual.maxDistanceMetres()),
                                section.optional("horizon")
                                        .map(YamlValue::duration)
                                        .orElse(usual.horizon()))
                        .withLearning(
                                section.optional("learn").map(YamlValue::flag).orElse(true)));
    }
}
