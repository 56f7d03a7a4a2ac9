package org.grouptrack.cli.roles;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Site;
import org.grouptrack.core.site.Source;
import org.grouptrack.wire.SiteCluster;
import org.grouptrack.wire.TopicSettings;
import org.grouptrack.wire.Topics;
import org.grouptrack.wire.internal.TopicKeeper;

/** Turns a site's Kafka settings into the cluster that its roles use. */
public final class Clusters {
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{(env|file):([^}]+)}");
    private static final int MAX_SECRET_CHARS = 1 << 20;

    /** Lets four linkers share a site. One process gains nothing from them, and starts sooner with one. */
    private static final int SHARED_PARTITIONS = 4;

    private static final Duration RESOLVE_PATIENCE = Duration.ofDays(3650);

    private Clusters() {}

    /** The site on a broker of this process, which nothing else shares and which needs no credentials. */
    public static SiteCluster embedded(Site site, EmbeddedBroker broker) {
        Map<String, Object> properties = new HashMap<>(site.kafka().properties());
        properties.keySet().removeIf(key -> key.matches("(security|sasl|ssl)\\..*"));
        properties.putAll(broker.clientProperties());
        return new SiteCluster(properties, Topics.of(site.name()), settings(site, 1, Optional.empty()));
    }

    /** The site on a cluster of other processes, with its secrets read from the environment and from files. */
    public static SiteCluster outside(Site site, String bootstrap, Map<String, String> environment) {
        Map<String, Object> properties = new HashMap<>();
        site.kafka().properties().forEach((key, value) -> properties.put(key, resolved(key, value, environment)));
        properties.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrap);
        // A broker's name may come to resolve later, as at boot. Kafka's default is to refuse it at once.
        properties.putIfAbsent(
                CommonClientConfigs.BOOTSTRAP_RESOLVE_TIMEOUT_MS_CONFIG, Long.toString(RESOLVE_PATIENCE.toMillis()));
        requireUsable(properties);
        return new SiteCluster(properties, Topics.of(site.name()), sharedSettings(site));
    }

    /** The layout of the site's topics on a cluster of other processes. */
    static TopicSettings sharedSettings(Site site) {
        return settings(site, SHARED_PARTITIONS, site.kafka().replicas().map(Integer::shortValue));
    }

    private static TopicSettings settings(Site site, int partitions, Optional<Short> replicas) {
        return new TopicSettings(
                site.kafka().partitions().orElse(partitions),
                replicas,
                site.retention().descriptors(),
                site.retention().identities(),
                !site.alerts().rules().isEmpty());
    }

    /** The topics that the site's cameras read from other programs. */
    static List<String> sourceTopics(Site site) {
        return site.cameras().stream()
                .flatMap(camera -> camera.source().stream())
                .filter(source -> source.kind() == Source.Kind.DEEPSTREAM)
                .map(Source::location)
                .distinct()
                .toList();
    }

    /** Makes the source topics on a broker of this process, where nobody else would. They may hold descriptors. */
    static void createSourceTopics(Site site, SiteCluster cluster) {
        Map<String, String> settings =
                cluster.settings().deletedAfter(site.retention().descriptors());
        List<NewTopic> topics = sourceTopics(site).stream()
                .map(name -> new NewTopic(name, 1, (short) 1).configs(settings))
                .toList();
        if (!topics.isEmpty()) {
            try (Admin admin = Admin.create(cluster.clientProperties())) {
                new TopicKeeper(admin).createMissing(topics);
            }
        }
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

    /** Making a client parses the settings and opens the key stores. */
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
