package org.grouptrack.wire.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.grouptrack.wire.Topics;

/** Says what it means for a site when its topics do not have the settings that it wants. */
public final class TopicShortfalls {
    /** Beyond this, a time is Kafka's way to say never. */
    private static final long NEVER_MS = Duration.ofDays(36_500).toMillis();

    private final Map<String, List<String>> topicsByConsequence = new LinkedHashMap<>();

    /** @param inForce empty when the settings could not be read */
    public void add(NewTopic topic, Optional<Map<String, String>> inForce) {
        inForce.map(actual -> consequences(topic.configs(), actual))
                .orElse(List.of("this user may not read the settings, so retention and erasure times are unchecked"))
                .forEach(consequence -> topicsByConsequence
                        .computeIfAbsent(consequence, key -> new ArrayList<>())
                        .add(topic.name()));
    }

    /** One sentence for each consequence, with the topics that it concerns. */
    public List<String> sentences(Topics site) {
        return topicsByConsequence.entrySet().stream()
                .map(entry -> "on " + site.prefix() + ".{"
                        + String.join(",", entry.getValue()).replace(site.prefix() + ".", "") + "}: "
                        + entry.getKey())
                .toList();
    }

    private static List<String> consequences(Map<String, String> wanted, Map<String, String> actual) {
        List<String> found = new ArrayList<>();
        String cleanup = actual.get(TopicConfig.CLEANUP_POLICY_CONFIG);
        if (cleanup != null && !cleanup.equals(wanted.get(TopicConfig.CLEANUP_POLICY_CONFIG))) {
            found.add("cleanup.policy is " + cleanup + " and must be " + wanted.get(TopicConfig.CLEANUP_POLICY_CONFIG)
                    + ", or records will be lost");
        } else if (wanted.containsKey(TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG)) {
            if (compactionMs(actual) > compactionMs(wanted)) {
                found.add("the cluster sets segment.ms or max.compaction.lag.ms, so erased and expired bytes stay "
                        + span(compactionMs(actual)) + " instead of " + span(compactionMs(wanted)));
            }
        } else {
            boolean purged = ms(wanted, TopicConfig.RETENTION_MS_CONFIG) == NEVER_MS;
            if (deletionMs(actual, purged) > deletionMs(wanted, purged)) {
                found.add("the cluster sets segment.ms or retention.ms, so bytes stay "
                        + span(deletionMs(actual, purged)) + " instead of " + span(deletionMs(wanted, purged)));
            }
        }
        if (ms(actual, TopicConfig.RETENTION_MS_CONFIG) < ms(wanted, TopicConfig.RETENTION_MS_CONFIG)
                && wanted.containsKey(TopicConfig.RETENTION_MS_CONFIG)) {
            found.add("records are kept " + span(ms(actual, TopicConfig.RETENTION_MS_CONFIG))
                    + ", which is less than the site asks");
        }
        long bytes = Long.parseLong(actual.getOrDefault(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, "-1"));
        if (bytes >= 0 && bytes <= Topics.MAX_RECORD_BYTES) {
            found.add("max.message.bytes is " + bytes + ", which a crowd with descriptors can exceed");
        }
        if ("CreateTime".equals(actual.get(TopicConfig.MESSAGE_TIMESTAMP_TYPE_CONFIG))) {
            found.add(
                    "senders date the records, so a wrong clock on an agent's machine goes unnoticed and moves their deletion");
        }
        return found;
    }

    /** A tombstone waits for its segment to close, which the lag also forces, and then for the cleaner. */
    private static long compactionMs(Map<String, String> settings) {
        long lag = ms(settings, TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG);
        return Math.min(lag, ms(settings, TopicConfig.SEGMENT_MS_CONFIG)) + lag;
    }

    /** @param purged whether the topic's reader empties it, a segment at a time */
    private static long deletionMs(Map<String, String> settings, boolean purged) {
        return (purged ? 0 : ms(settings, TopicConfig.RETENTION_MS_CONFIG))
                + ms(settings, TopicConfig.SEGMENT_MS_CONFIG);
    }

    private static long ms(Map<String, String> settings, String key) {
        long value = Long.parseLong(settings.getOrDefault(key, "-1"));
        return value < 0 ? NEVER_MS : Math.min(value, NEVER_MS);
    }

    private static String span(long ms) {
        if (ms >= NEVER_MS) {
            return "for no set time";
        }
        double minutes = ms / 60_000.0;
        return minutes < 120
                ? String.format(Locale.ROOT, "up to %.0f min", Math.ceil(minutes))
                : minutes < 48 * 60
                        ? String.format(Locale.ROOT, "up to %.1f h", minutes / 60)
                        : String.format(Locale.ROOT, "up to %.1f days", minutes / 60 / 24);
    }
}
