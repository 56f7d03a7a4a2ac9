package org.grouptrack.service.api;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.grouptrack.service.feed.EventReader;
import org.grouptrack.service.view.Queries;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.WatchEventsRequest;
import org.grouptrack.v1.WatchEventsResponse;

/** Moves events from Kafka to one watcher, reading no faster than the watcher does. */
record Watch(WatchEventsRequest request, EventReader reader, Outlet outlet, Queries queries, Freshness freshness) {
    /** A watcher that takes nothing for this long gives up its place; its token lets it resume. */
    private static final Duration STALL_LIMIT = Duration.ofMinutes(1);

    /** Under the idle limits of common proxies. */
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);

    private static final Duration TICK = Duration.ofMillis(250);

    void run(BooleanSupplier wanted) throws InterruptedException {
        long sentAtNanos = System.nanoTime() - KEEP_ALIVE.toNanos();
        while (wanted.getAsBoolean()) {
            if (System.nanoTime() - sentAtNanos >= KEEP_ALIVE.toNanos()) {
                send(WatchEventsResponse.newBuilder(), reader.place(), wanted);
                sentAtNanos = System.nanoTime();
            }
            List<EventReader.Entry> entries = reader.poll(TICK).stream()
                    .filter(entry -> matches(entry.event()))
                    .toList();
            // An id that the view lacks is either gone, and must not be repeated, or merely newer than the view.
            if (entries.stream().flatMap(entry -> ids(entry.event())).anyMatch(id -> !queries.knows(id))) {
                freshness.catchUp().join();
            }
            for (EventReader.Entry entry : entries) {
                IdentityEvent event =
                        queries.remainsOf(entry.event()).filter(this::matches).orElse(null);
                if (event != null) {
                    send(WatchEventsResponse.newBuilder().setEvent(event), entry.place(), wanted);
                    sentAtNanos = System.nanoTime();
                }
            }
        }
    }

    private void send(WatchEventsResponse.Builder response, List<Long> place, BooleanSupplier wanted)
            throws InterruptedException {
        outlet.deliver(response.setResumeToken(ResumeToken.of(place)).build(), wanted, STALL_LIMIT);
    }

    private boolean matches(IdentityEvent event) {
        return (request.getCamera().isEmpty() || request.getCamera().equals(event.getCamera()))
                && (request.getZone().isEmpty() || request.getZone().equals(event.getZone()))
                && (request.getTypesCount() == 0 || request.getTypesValueList().contains(event.getTypeValue()))
                && (request.getIdentityId().isEmpty() || ids(event).anyMatch(request.getIdentityId()::equals));
    }

    private static Stream<String> ids(IdentityEvent event) {
        return Stream.of(
                        List.of(event.getIdentityId(), event.getSurvivorId()),
                        event.getParentIdsList(),
                        event.getChildIdsList())
                .flatMap(List::stream)
                .filter(id -> !id.isEmpty());
    }
}
