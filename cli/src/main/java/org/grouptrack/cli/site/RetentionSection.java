package org.grouptrack.cli.site;

import java.util.List;
import org.grouptrack.core.site.Retention;

/** Reads the {@code retention} section of a site file. */
final class RetentionSection {
    private RetentionSection() {}

    static Retention read(YamlValue value) {
        return value.section(
                List.of("identities", "descriptors"),
                section -> new Retention(
                        section.optional("identities").map(YamlValue::duration).orElse(Retention.DEFAULT.identities()),
                        section.optional("descriptors")
                                .map(YamlValue::duration)
                                .orElse(Retention.DEFAULT.descriptors())));
    }
}
