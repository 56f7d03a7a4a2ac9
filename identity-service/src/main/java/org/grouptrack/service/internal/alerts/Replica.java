package org.grouptrack.service.internal.alerts;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.common.KafkaException;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.feed.Follower;
import org.grouptrack.service.internal.kafka.Clients;
import org.grouptrack.service.view.Queries;
import org.grouptrack.wire.Topics;

/** What raising and delivering alerts need of the replica in which they run. */
record Replica(
        Site site, Queries queries, Follower follower, Map<String, Object> kafka, Topics topics, MeterRegistry meters) {

    /** Says whether the view holds all that was committed before the call. A busy linker commits every few seconds. */
    boolean catchUp() throws InterruptedException {
        try {
            return follower.catchUp(Clients.PATIENCE).get();
        } catch (ExecutionException e) {
            throw new KafkaException(e);
        }
    }
}
