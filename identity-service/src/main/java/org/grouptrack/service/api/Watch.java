package org.grouptrack.service.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.grouptrack.service.internal.answers.Annotations;
import org.grouptrack.service.internal.kafka.TopicReader;

/** Moves records from Kafka to one watcher, reading no faster than the watcher does. */
record Watch<M>(Watched<M> subject, TopicReader reader, Outlet outlet, Freshness freshness) {
    /** A watcher that takes nothing for this long gives up its place; its token lets it resume. */
    private static final Duration STALL_LIMIT = Duration.ofMinutes(1);

    /** Under the idle limits of common proxies. */
    private static final Duration KEEP_ALIVE = Duration.ofSeconds(10);

    private static final Duration TICK = Duration.ofMillis(250);

    void run(BooleanSupplier wanted) throws InterruptedException {
        long sentAtNanos = System.nanoTime() - KEEP_ALIVE.toNanos();
        while (wanted.getAsBoolean()) {
            if (System.nanoTime() - sentAtNanos >= KEEP_ALIVE.toNanos()) {
                send(Optional.empty(), reader.place(), wanted);
                sentAtNanos = System.nanoTime();
            }
            List<TopicReader.Entry<M>> entries = reader.poll(TICK, subject.parser()).stream()
                    .filter(entry -> entry.message().filter(subject::matches).isPresent())
                    .toList();
            // An id that the view lacks is either gone, and must not be repeated, or merely newer than the view.
            if (!entries.stream().flatMap(entry -> entry.message().stream()).allMatch(subject::isKnown)) {
                freshness.catchUp().join();
            }
            for (TopicReader.Entry<M> entry : entries) {
                Optional<M> remains =
                        entry.message().flatMap(subject::remainsOf).filter(subject::matches);
                if (remains.isPresent()) {
                    send(remains, entry.place(), wanted);
                    sentAtNanos = System.nanoTime();
                }
            }
        }
    }

    private void send(Optional<M> message, List<Long> place, BooleanSupplier wanted) throws InterruptedException {
        outlet.deliver(Annotations.addTo(subject.response(message, ResumeToken.of(place))), wanted, STALL_LIMIT);
    }
}
