package org.grouptrack.service.feed;

import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.grouptrack.service.internal.kafka.Clients;
import org.grouptrack.v1.Erasure;
import org.grouptrack.wire.Topics;

/** Publishes erasures. They are rare, so each has a producer of its own, and a replica holds none in between. */
public final class ErasureWriter {
    private final Clients clients;
    private final String topic;

    public ErasureWriter(Map<String, Object> kafka, Topics topics) {
        this.clients = new Clients(kafka);
        this.topic = topics.erasures();
    }

    /** Returns once Kafka has the erasure for good, and throws {@link KafkaException} otherwise. */
    public void write(Erasure erasure) {
        try (Producer<String, byte[]> producer = clients.producer()) {
            producer.send(new ProducerRecord<>(topic, erasure.getZone(), erasure.toByteArray()))
                    .get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }
}
