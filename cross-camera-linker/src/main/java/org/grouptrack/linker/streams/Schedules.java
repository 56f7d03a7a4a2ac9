package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.Punctuator;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/**
 * A stage's wall-clock punctuators. Streams keeps them when it closes a processor and initialises it again, as after an
 * aborted transaction. Left running, they would work on the store from a memory that is out of date.
 */
final class Schedules {
    private final List<Scheduled> all = new ArrayList<>();

    /** Streams holds a cancelled punctuator until it is due, so this lets go of the stage's memory at once. */
    private static final class Scheduled implements Punctuator {
        Punctuator action;
        Cancellable handle = () -> {};

        Scheduled(Punctuator action) {
            this.action = action;
        }

        @Override
        public void punctuate(long nowMs) {
            action.punctuate(nowMs);
        }
    }

    void every(Duration interval, ProcessorContext<?, ?> context, Punctuator action) {
        Scheduled scheduled = new Scheduled(action);
        scheduled.handle = context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, scheduled);
        all.add(scheduled);
    }

    void cancel() {
        for (Scheduled scheduled : all) {
            scheduled.handle.cancel();
            scheduled.action = nowMs -> {};
        }
        all.clear();
    }
}
