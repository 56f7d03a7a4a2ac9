package org.grouptrack.service.internal.alerts;

import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Map;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.feed.Follower;
import org.grouptrack.service.view.Queries;
import org.grouptrack.wire.Topics;

/** What raising and delivering alerts need of the replica in which they run. */
record Replica(
        Site site, Queries queries, Follower follower, Map<String, Object> kafka, Topics topics, MeterRegistry meters) {

    /** Says whether the view holds all that was committed before the call. */
    boolean catchUp() {
        return follower.catchUp(Duration.ofSeconds(2)).join();
    }
}
