package org.grouptrack.cli.roles;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Site;
import org.grouptrack.wire.SiteCluster;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;

/** Turns a site's Kafka settings into the cluster that its roles use. */
public final class Clusters {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(env|file):([^}]+)}");
    private static final int MAX_SECRET_CHARS = 1 << 20;

    /** Lets four linkers share a site. One process gains nothing from them, and starts sooner with one. */
    private static final int SHARED_PARTITIONS = 4;

    private Clusters() {}

    /** The site on a broker of this process, which nothing else shares and which needs no credentials. */
    public static SiteCluster embedded(Site site, EmbeddedBroker broker) {
        Map<String, Object> properties = new HashMap<>(site.kafka().properties());
        properties.keySet().removeIf(key -> key.matches("(security|sasl|ssl)\\..*"));
        properties.putAll(broker.clientProperties());
        return cluster(site, properties, 1, Optional.empty());
    }

    /** The site on a cluster of other processes, with its secrets read from the environment and from files. */
    public static SiteCluster outside(Site site, String bootstrap, Map<String, String> environment) {
        Map<String, Object> properties = new HashMap<>();
        site.kafka().properties().forEach((key, value) -> properties.put(key, resolved(key, value, environment)));
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        requireUsable(properties);
        return cluster(
                site, properties, SHARED_PARTITIONS, site.kafka().replicas().map(Integer::shortValue));
    }

    private static SiteCluster cluster(
            Site site, Map<String, Object> properties, int partitions, Optional<Short> replicas) {
        return new SiteCluster(
                properties,
                Topics.of(site.name()),
                new TopicSettings(
                        site.kafka().partitions().orElse(partitions),
                        replicas,
                        site.retention().descriptors(),
                        site.retention().identities()));
    }

    private static String resolved(String key, String value, Map<String, String> environment) {
        return REFERENCE.matcher(value).replaceAll(reference -> {
            String name = reference.group(2);
            String secret = reference.group(1).equals("env")
                    ? environment.get(name)
                    : TextFile.readAll(Path.of(name), MAX_SECRET_CHARS).stripTrailing();
            if (secret == null) {
                throw new BadInputException(
                        "kafka.properties: " + key + " needs the environment variable " + name + ", which is not set");
            }
            // Inside a JAAS line the secret stands between quotes; a reference that is the whole line is left alone.
            boolean quoted =
                    key.endsWith("jaas.config") && reference.start() > 0 && value.charAt(reference.start() - 1) == '"';
            return Matcher.quoteReplacement(
                    quoted ? secret.replace("\\", "\\\\").replace("\"", "\\\"") : secret);
        });
    }

    /** Making a client parses the settings, opens the key stores and resolves the brokers' names. */
    private static void requireUsable(Map<String, Object> properties) {
        try {
            Admin.create(properties).close(Duration.ZERO);
        } catch (KafkaException e) {
            Throwable cause = e;
            // A deeper cause may be the JAAS parser's, which quotes the line that holds the password.
            while (cause.getCause() instanceof KafkaException deeper) {
                cause = deeper;
            }
            String detail = cause.getCause() instanceof IllegalArgumentException
                    ? "sasl.jaas.config or sasl.mechanism is missing or malformed"
                    : cause.getMessage();
            throw new BadInputException("the Kafka settings are wrong: " + detail);
        }
    }
}
