package org.grouptrack.wire;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.utils.Utils;

/**
 * A Kafka cluster as one site uses it.
 *
 * @param clientProperties what every client needs to connect: the brokers' addresses, SASL and TLS
 */
public record SiteCluster(Map<String, Object> clientProperties, Topics topics, TopicSettings settings) {
    private static final int ATTEMPT_MS = 10_000;
    private static final int ATTEMPTS_WITH_TOO_FEW_BROKERS = 30;

    public SiteCluster {
        clientProperties = Map.copyOf(clientProperties);
    }

    /** The brokers' addresses. */
    public String bootstrap() {
        return String.valueOf(clientProperties.get(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG));
    }

    /** The client properties, with those that a client's correctness depends on laid over them. */
    public Map<String, Object> clientPropertiesWith(Map<String, ?> required) {
        Map<String, Object> properties = new HashMap<>(clientProperties);
        properties.putAll(required);
        return properties;
    }

    /**
     * Creates the site's missing topics, and waits for as long as the cluster cannot be reached.
     *
     * @param waiting told after each failed attempt; it may throw to give up
     */
    public void awaitTopics(Consumer<String> waiting) throws InterruptedException {
        Admin admin = Admin.create(clientPropertiesWith(Map.of(
                CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, ATTEMPT_MS,
                CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, ATTEMPT_MS)));
        try {
            int tooFewBrokers = 0;
            while (true) {
                try {
                    settings.createMissing(admin, topics);
                    return;
                } catch (RetriableException e) {
                    waiting.accept("Kafka does not answer at " + bootstrap()
                            + (resolves() ? "" : ", whose name does not resolve"));
                } catch (InvalidReplicationFactorException e) {
                    // A cluster that is starting answers before all of its brokers have joined.
                    if (++tooFewBrokers == ATTEMPTS_WITH_TOO_FEW_BROKERS) {
                        throw e;
                    }
                }
                Thread.sleep(500);
            }
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    private boolean resolves() {
        return Stream.of(bootstrap().split(","))
                .map(address -> Utils.getHost(address.strip()))
                .anyMatch(host -> host != null && !new InetSocketAddress(host, 0).isUnresolved());
    }

    /** Leaves out the client properties, which may hold secrets. */
    @Override
    public String toString() {
        return topics.prefix() + " at " + bootstrap();
    }
}
