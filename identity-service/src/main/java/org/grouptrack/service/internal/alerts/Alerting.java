package org.grouptrack.service.internal.alerts;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.grouptrack.core.site.Site;
import org.grouptrack.service.feed.Follower;
import org.grouptrack.service.view.Queries;
import org.grouptrack.wire.Topics;

/** A replica's part in raising and delivering alerts. For a site without rules it starts no thread and no client. */
public final class Alerting implements AutoCloseable {

    private final Replica replica;
    private final Optional<WebhookClient> webhook;
    private final List<Duty> duties = new ArrayList<>();

    public Alerting(
            Site site,
            Queries queries,
            Follower follower,
            Map<String, Object> kafka,
            Topics topics,
            Optional<WebhookClient> webhook,
            MeterRegistry meters) {
        this.replica = new Replica(site, queries, follower, kafka, topics, meters);
        this.webhook = webhook;
    }

    public void start() {
        if (replica.site().alerts().rules().isEmpty()) {
            return;
        }
        Raising raising = new Raising(replica);
        Gauge.builder("grouptrack.alerts.leader", () -> raising.isLeading() ? 1 : 0)
                .register(replica.meters());
        duties.add(raising);
        webhook.ifPresent(client -> duties.add(new Delivery(replica, client)));
        duties.forEach(Duty::start);
    }

    /** Waits until this replica has raised and delivered its share of all that is linked, and says whether it has in time. */
    public boolean awaitIdle(Duration patience) {
        Instant deadline = Instant.now().plus(patience);
        LongSupplier left =
                () -> Math.max(1, Duration.between(Instant.now(), deadline).toMillis());
        return duties.stream()
                .allMatch(duty -> replica.follower()
                                .catchUp(Duration.ofMillis(left.getAsLong()))
                                .join()
                        && duty.whenIdle()
                                .completeOnTimeout(false, left.getAsLong(), TimeUnit.MILLISECONDS)
                                .join());
    }

    @Override
    public void close() {
        duties.forEach(Duty::beginToStop);
        duties.forEach(Duty::awaitStop);
    }
}
