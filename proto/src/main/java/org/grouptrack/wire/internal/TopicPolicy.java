package org.grouptrack.wire.internal;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;

/**
 * Finds the settings that a cluster's policy allows. Kafka has no call that lists a policy and no fixed wording for a
 * refusal, so each setting is offered in turn, and then its substitutes.
 */
final class TopicPolicy {
    private static final long MINUTE_MS = 60_000;
    private static final long HOUR_MS = 60 * MINUTE_MS;
    private static final List<Long> LONGER_MS =
            List.of(10 * MINUTE_MS, HOUR_MS, 4 * HOUR_MS, 6 * HOUR_MS, 24 * HOUR_MS, 7 * 24 * HOUR_MS);
    private static final List<Long> SMALLER_BYTES = List.of(8L << 20, 5L << 20, 2L << 20);

    private TopicPolicy() {}

    /** Whether a failure is the cluster's verdict on the settings, as opposed to a fault or a lack of rights. */
    static boolean isRefusal(KafkaException failure) {
        // Kafka files its failures of authentication, rights and replication under invalid configuration too.
        return failure instanceof PolicyViolationException
                || failure instanceof InvalidRequestException
                || failure.getClass() == InvalidConfigurationException.class;
    }

    /** The settings that have no substitute: without them records would be lost, or kept beyond the site's promise. */
    static Map<String, String> essential(Map<String, String> wanted) {
        Map<String, String> essential = new TreeMap<>(wanted);
        essential
                .entrySet()
                .removeIf(setting -> !setting.getKey().equals(TopicConfig.CLEANUP_POLICY_CONFIG)
                        && !(setting.getKey().equals(TopicConfig.RETENTION_MS_CONFIG)
                                && Long.parseLong(setting.getValue()) > 0));
        return essential;
    }

    /** The wanted value, and then those that would do, best first. */
    static List<String> offers(String key, String wanted) {
        Stream<Long> substitutes = switch (key) {
            case TopicConfig.MAX_MESSAGE_BYTES_CONFIG ->
                SMALLER_BYTES.stream().filter(bytes -> bytes < Long.parseLong(wanted));
            case TopicConfig.SEGMENT_MS_CONFIG, TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG ->
                LONGER_MS.stream().filter(ms -> ms > Long.parseLong(wanted));
            default -> Stream.empty();
        };
        return Stream.concat(Stream.of(wanted), substitutes.map(String::valueOf))
                .toList();
    }

    /** The nearest to the wanted settings that pass a test, which the essential ones are taken to pass. */
    static Map<String, String> nearest(Map<String, String> wanted, Predicate<Map<String, String>> allowed) {
        Map<String, String> agreed = essential(wanted);
        new TreeMap<>(wanted).forEach((key, value) -> {
            if (!agreed.containsKey(key)) {
                for (String offer : offers(key, value)) {
                    agreed.put(key, offer);
                    if (allowed.test(Map.copyOf(agreed))) {
                        return;
                    }
                }
                agreed.remove(key);
            }
        });
        return agreed;
    }
}
