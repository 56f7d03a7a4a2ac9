package examples;

import com.google.protobuf.InvalidProtocolBufferException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.wire.Topics;

/**
 * A Kafka consumer that prints each handover from a site's events topic.
 *
 * <p>Usage: {@code PrintHandovers BOOTSTRAP SITE [COUNT]}. It stops after COUNT handovers, or else runs until Ctrl-C.
 * It commits no offsets, so every run starts at the oldest event.
 */
public final class PrintHandovers {
    private PrintHandovers() {}

    public static void main(String[] args) {
        if (args.length < 2 || args.length > 3) {
            System.err.println("usage: PrintHandovers BOOTSTRAP SITE [COUNT]");
            System.exit(2);
        }
        long left = args.length == 3 ? Long.parseLong(args[2]) : Long.MAX_VALUE;
        Map<String, Object> settings = Map.of(
                "bootstrap.servers", args[0],
                "group.id", "print-handovers",
                // Without this, a linker's crash would show events that it then took back and sent again.
                "isolation.level", "read_committed",
                "auto.offset.reset", "earliest",
                "enable.auto.commit", false);
        try (Consumer<String, byte[]> consumer =
                new KafkaConsumer<>(settings, new StringDeserializer(), new ByteArrayDeserializer())) {
            consumer.subscribe(List.of(Topics.of(args[1]).identityEvents()));
            while (left > 0) {
                for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofSeconds(1))) {
                    IdentityEvent event = parse(record);
                    if (event.getType() == IdentityEvent.Type.HANDOVER && left > 0) {
                        String from = event.getHandover().getFromCamera();
                        System.out.println(event.getIdentityId() + ": " + from + " > " + event.getCamera());
                        left--;
                    }
                }
            }
        }
    }

    /** Parsing here, not in a deserializer, keeps one foreign record from stopping the consumer. */
    private static IdentityEvent parse(ConsumerRecord<String, byte[]> record) {
        try {
            return IdentityEvent.parseFrom(record.value() == null ? new byte[0] : record.value());
        } catch (InvalidProtocolBufferException e) {
            System.err.println("skipping offset " + record.offset() + ": " + e.getMessage());
            return IdentityEvent.getDefaultInstance();
        }
    }
}
