package org.grouptrack.core.site;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.core.input.Names;

/**
 * How the site reaches Kafka, and lays out its topics.
 *
 * @param bootstrap an outside cluster; empty for the embedded broker
 * @param properties passed to every Kafka client; a value may hold {@code ${env:NAME}} or {@code ${file:PATH}}
 * @param partitions of each new topic, and so the most linkers that can share the work
 * @param replicas of each new topic; empty for the cluster's default
 * @param spoolBytes the most that a live agent keeps on disk while the broker is away
 */
public record KafkaSettings(
        Optional<String> bootstrap,
        Map<String, String> properties,
        Optional<Integer> partitions,
        Optional<Integer> replicas,
        long spoolBytes) {

    public static final KafkaSettings DEFAULT =
            new KafkaSettings(Optional.empty(), Map.of(), Optional.empty(), Optional.empty(), 256L << 20);

    private static final Pattern ADDRESS = Pattern.compile("(?:\\w+://)?[\\w.:%\\[\\]-]+:([1-9]\\d{0,4})");

    public KafkaSettings {
        properties = Map.copyOf(properties);
    }

    /** Checks a list of brokers, each as {@code host:port}, with commas between. */
    public static String requireAddresses(String addresses) {
        for (String address : addresses.split(",", -1)) {
            Matcher parts = ADDRESS.matcher(address.strip());
            if (!parts.matches() || Integer.parseInt(parts.group(1)) > 65_535) {
                throw new IllegalArgumentException("a broker's address is host:port, not " + Names.quote(address));
            }
        }
        return addresses;
    }

    public KafkaSettings withBootstrap(String other) {
        return new KafkaSettings(Optional.of(other), properties, partitions, replicas, spoolBytes);
    }

    public KafkaSettings withPartitions(int count) {
        return new KafkaSettings(bootstrap, properties, Optional.of(count), replicas, spoolBytes);
    }

    /** Leaves out the properties' values, which may be secrets. */
    @Override
    public String toString() {
        return "KafkaSettings[bootstrap=" + bootstrap.orElse("embedded") + ", properties=" + properties.keySet() + "]";
    }
}
