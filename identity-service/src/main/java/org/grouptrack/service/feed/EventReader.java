package org.grouptrack.service.feed;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.grouptrack.service.internal.kafka.TopicReader;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.wire.Topics;

/**
 * One watcher's own reader of the events topic, for one thread. A place in the topic is the next offset of each partition.
 *
 * @deprecated the service no longer needs it; call {@code WatchEvents}, or read the topic with a Kafka client
 */
@Deprecated
public final class EventReader implements AutoCloseable {

    /** An event, and the place right after it. */
    public record Entry(IdentityEvent event, List<Long> place) {}

    private final TopicReader reader;

    public EventReader(Map<String, Object> kafka, Topics topics) {
        this.reader = new TopicReader(kafka, topics.identityEvents());
    }

    /**
     * Goes to a place or, when that is empty, to the oldest event or past the newest.
     *
     * @throws OffsetOutOfRangeException if the topic does not hold the place
     */
    public void seek(List<Long> wanted, boolean fromStart) {
        reader.seek(wanted, fromStart ? Long.MAX_VALUE : 0);
    }

    /** The next events, if any come in time. Foreign records are passed over. */
    public List<Entry> poll(Duration patience) {
        return reader.poll(patience, IdentityEvent.parser()).stream()
                .flatMap(read -> read.message().map(event -> new Entry(event, read.place())).stream())
                .filter(entry -> entry.event().getTypeValue() != 0
                        && !entry.event().getIdentityId().isEmpty())
                .toList();
    }

    /** The place after everything polled so far. */
    public List<Long> place() {
        return reader.place();
    }

    @Override
    public void close() {
        reader.close();
    }
}
