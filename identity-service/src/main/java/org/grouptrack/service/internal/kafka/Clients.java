package org.grouptrack.service.internal.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.grouptrack.wire.Topics;

/** Makes the service's Kafka clients: the site's settings, overridden by those that its guarantees rest on. */
public record Clients(Map<String, Object> settings) {
    /** How long a caller waits on Kafka before being told to try again. */
    public static final Duration PATIENCE = Duration.ofSeconds(10);

    /**
     * A reader of committed bytes. Parsing is left to the caller, so that a foreign record cannot wedge it. It throws
     * when its place is no longer in the log.
     */
    public Consumer<String, byte[]> consumer(int mostRecords) {
        Map<String, Object> all = new HashMap<>(settings);
        all.remove(ConsumerConfig.GROUP_ID_CONFIG);
        return consumer(all, "none", mostRecords);
    }

    /** A reader that shares partitions with the other replicas, and takes over within seconds from one that died. */
    public Consumer<String, byte[]> member(String group) {
        Map<String, Object> all = new HashMap<>(settings);
        all.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
        all.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        all.put(ConsumerConfig.GROUP_PROTOCOL_CONFIG, "classic");
        all.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, (int) PATIENCE.toMillis());
        all.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1_000);
        return consumer(all, "earliest", ConsumerConfig.DEFAULT_MAX_POLL_RECORDS);
    }

    private static Consumer<String, byte[]> consumer(Map<String, Object> all, String withoutPlace, int mostRecords) {
        all.remove(ConsumerConfig.CLIENT_ID_CONFIG);
        all.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        all.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        all.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        all.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, withoutPlace);
        all.put(ConsumerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        all.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 250);
        all.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 2 << 20);
        all.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, mostRecords);
        return new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer());
    }

    public Producer<String, byte[]> producer() {
        return producer(new HashMap<>(settings));
    }

    /** A writer in transactions, whose start shuts out every earlier one with its id. */
    public Producer<String, byte[]> transactional(String id) {
        Map<String, Object> all = new HashMap<>(settings);
        all.remove(ProducerConfig.CLIENT_ID_CONFIG);
        all.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id);
        all.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) PATIENCE.toMillis());
        all.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topics.MAX_BATCH_BYTES);
        all.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        return producer(all);
    }

    private static Producer<String, byte[]> producer(Map<String, Object> all) {
        int patienceMillis = (int) PATIENCE.toMillis();
        all.put(ProducerConfig.ACKS_CONFIG, "all");
        all.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        all.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patienceMillis);
        all.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, patienceMillis);
        all.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, patienceMillis);
        return new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
    }

    public Admin admin() {
        return Admin.create(settings);
    }

    /** A topic's partitions, in order. */
    public static List<TopicPartition> partitions(Consumer<?, ?> consumer, String topic) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic, PATIENCE).stream()
                .map(partition -> partition.partition())
                .sorted()
                .map(number -> new TopicPartition(topic, number))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException("the topic " + topic + " does not exist yet");
        }
        return partitions;
    }
}
