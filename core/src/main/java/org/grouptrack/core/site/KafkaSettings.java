package org.grouptrack.core.site;

import java.util.Map;
import java.util.Optional;

/**
 * How the site reaches Kafka.
 *
 * @param bootstrap an outside cluster; empty for the embedded broker
 * @param properties passed to every Kafka client
 */
public record KafkaSettings(Optional<String> bootstrap, Map<String, String> properties) {
    public static final KafkaSettings DEFAULT = new KafkaSettings(Optional.empty(), Map.of());
}
