package org.grouptrack.cli.site;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grouptrack.core.site.KafkaSettings;

/** Reads the {@code kafka} section of a site file. */
final class KafkaSection {
    private KafkaSection() {}

    static KafkaSettings read(YamlValue value) {
        return value.section(List.of("bootstrap", "properties"), section -> {
            Map<String, String> properties = new LinkedHashMap<>();
            section.optional("properties")
                    .ifPresent(all -> all.entries()
                            .forEach(entry -> properties.put(
                                    entry.getKey().text(), entry.getValue().text())));
            return new KafkaSettings(section.optional("bootstrap").map(YamlValue::text), properties);
        });
    }
}
