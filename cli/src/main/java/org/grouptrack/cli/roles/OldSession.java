package org.grouptrack.cli.roles;

import com.yammer.metrics.core.Gauge;
import com.yammer.metrics.core.Meter;
import java.time.Duration;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.server.metrics.KafkaYammerMetrics;

/**
 * Ends the session of the broker that last used a folder, by running the controller alone for a moment.
 *
 * <p>A broker that starts after a kill otherwise believes that it still leads its partitions, and begins to end old
 * transactions. When its old session then expires, Kafka 4.4 takes the leaderless partitions for deleted ones and drops
 * the transactions' markers. Those transactions stay open for ever, and so block every {@code read_committed} reader.
 */
final class OldSession {
    /** A broker that was killed before it registered has no session, and then nothing is ever fenced. */
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    private static final long POLL_MS = 20;

    private OldSession() {}

    /** Takes the settings of a node that is only a controller. */
    static void end(Properties controller) {
        controller.put("broker.session.timeout.ms", "100");
        // No broker runs here, but Kafka logs an error unless a session spans two heartbeats.
        controller.put("broker.heartbeat.interval.ms", "50");
        KafkaRaftServer server = new KafkaRaftServer(KafkaConfig.fromProps(controller, false), Time.SYSTEM);
        try {
            server.startup();
            long deadline = System.nanoTime() + PATIENCE.toNanos();
            while (!(isFenced() && hasRegistered()) && System.nanoTime() - deadline < 0) {
                Time.SYSTEM.sleep(POLL_MS);
            }
        } finally {
            server.shutdown();
            server.awaitShutdown();
        }
    }

    /** A controller answers no request about brokers, but its gauge counts what is committed. */
    private static boolean isFenced() {
        return KafkaYammerMetrics.defaultRegistry().allMetrics().entrySet().stream()
                .anyMatch(metric -> metric.getKey().getName().equals("FencedBrokerCount")
                        && metric.getValue() instanceof Gauge<?> gauge
                        && gauge.value() instanceof Number count
                        && count.intValue() > 0);
    }

    /** The controller registers with itself over the network, and logs an error if it is stopped in the middle. */
    private static boolean hasRegistered() {
        return KafkaYammerMetrics.defaultRegistry().allMetrics().entrySet().stream()
                .anyMatch(metric -> metric.getKey().getName().equals("RequestsPerSec")
                        && metric.getKey().getMBeanName().contains("request=ControllerRegistration")
                        && metric.getValue() instanceof Meter requests
                        && requests.count() > 0);
    }
}
