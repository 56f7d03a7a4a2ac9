package org.grouptrack.cli.site;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.grouptrack.core.site.KafkaSettings;

/** Reads the {@code kafka} section of a site file. Secrets stay references here, and are read by the roles. */
final class KafkaSection {
    private static final List<String> KEYS =
            List.of("bootstrap", "properties", "partitions", "replicas", "spool-megabytes");

    private KafkaSection() {}

    static KafkaSettings read(YamlValue value) {
        return value.section(
                KEYS,
                section -> new KafkaSettings(
                        section.optional("bootstrap").map(KafkaSection::addresses),
                        section.optional("properties")
                                .map(KafkaSection::properties)
                                .orElse(Map.of()),
                        section.optional("partitions").map(count -> count.integer(1, 10_000)),
                        section.optional("replicas").map(count -> count.integer(1, 100)),
                        section.optional("spool-megabytes")
                                .map(size -> (long) size.integer(1, 1_000_000) << 20)
                                .orElse(KafkaSettings.DEFAULT.spoolBytes())));
    }

    private static String addresses(YamlValue value) {
        return (value.isList() ? value.list() : List.of(value))
                .stream().map(one -> one.as(KafkaSettings::requireAddresses)).collect(Collectors.joining(","));
    }

    private static Map<String, String> properties(YamlValue all) {
        Map<String, String> properties = new HashMap<>();
        for (Map.Entry<YamlValue, YamlValue> entry : all.entries()) {
            String key = entry.getKey().text();
            if (properties.put(key, property(key, entry.getValue())) != null) {
                throw entry.getKey().error("the key " + key + " is given twice");
            }
        }
        return properties;
    }

    /** The value, with the paths in it made relative to the site file like all others. */
    private static String property(String key, YamlValue value) {
        if (value.isEmptyText()) {
            return "";
        }
        if (key.endsWith(".location") && !value.text().contains("${")) {
            return value.path().toString();
        }
        return value.textWithFiles();
    }
}
