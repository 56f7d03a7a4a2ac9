package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KilledBrokerIT {
    @Test
    void aTransactionThatWasOpenAtTheKillDoesNotHoldReadersUpForEver(@TempDir Path folder) throws Exception {
        int port = Role.freePort();
        String address = "127.0.0.1:" + port;
        try (Role broker = Role.start(folder, "broker", "--port", port, "--data", folder.resolve("data"))) {
            broker.await("the broker", () -> broker.log().contains(address));
            try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
                admin.createTopics(List.of(new NewTopic("t", 1, (short) 1)))
                        .all()
                        .get();
            }
            Producer<String, String> producer = new KafkaProducer<>(
                    Map.of("bootstrap.servers", address, "transactional.id", "open", "transaction.timeout.ms", 3000),
                    new StringSerializer(),
                    new StringSerializer());
            try {
                producer.initTransactions();
                producer.beginTransaction();
                producer.send(new ProducerRecord<>("t", "never committed")).get();
                broker.kill();
            } finally {
                producer.close(Duration.ZERO);
            }
            broker.restart();

            try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
                broker.await(
                        "the abort",
                        () -> admin.describeTransactions(List.of("open"))
                                        .description("open")
                                        .get()
                                        .state()
                                == TransactionState.COMPLETE_ABORT);
                TopicPartition partition = new TopicPartition("t", 0);
                assertThat(admin.describeProducers(List.of(partition))
                                .partitionResult(partition)
                                .get()
                                .activeProducers())
                        .singleElement()
                        .satisfies(state -> assertThat(state.currentTransactionStartOffset())
                                .isEmpty());
            }
        }
    }
}
