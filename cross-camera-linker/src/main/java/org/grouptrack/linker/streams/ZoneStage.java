package org.grouptrack.linker.streams;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.linker.streams.Ledger.Item;
import org.grouptrack.linker.streams.Ledger.Kind;
import org.grouptrack.linker.streams.internal.StoreTuning;
import org.grouptrack.v1.Erasure;
import org.grouptrack.v1.IdentityEvent;
import org.grouptrack.v1.linker.ZoneInput;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The second stage, for the zones of one partition: it links their visits, and expires and erases identities. */
final class ZoneStage implements Processor<String, ZoneInput, String, Outgoing> {
    static final String STORE = StoreTuning.ZONES;
    static final String HOOK = "zones-commit";

    private static final Logger LOG = LoggerFactory.getLogger(ZoneStage.class);

    /** Zones that are behind take turns for this long, before Streams may read input and commit again. */
    private static final Duration CATCHING_UP = Duration.ofMillis(100);

    private static final Duration SWEEPING = Duration.ofSeconds(1);

    /** Several times what a zone of a thousand cameras adds to the ledger in a second. */
    private static final int ENTRIES_PER_SWEEP = 5000;

    /** A few milliseconds of work, so that input is taken in between. */
    static final int ENTRIES_PER_INDEXING = 1000;

    private final LinkerSetup setup;
    private final Map<String, List<String>> camerasOfZone;
    private final Rejections rejections;
    private final Schedules schedules = new Schedules();
    private @Nullable Task task;

    ZoneStage(LinkerSetup setup) {
        this.setup = setup;
        camerasOfZone = setup.site().zones();
        rejections = new Rejections(setup.meters());
    }

    /** Streams calls this again after it has aborted a transaction, so all that is in memory is built anew here. */
    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        close();
        Task started = new Task(context);
        schedules.every(CommitPace.CHECKING, context, started::tend);
        schedules.every(SWEEPING, context, started::sweep);
        schedules.every(setup.settings().compactedSegment(), context, started::rollSegments);
        CommitHook.register(context, HOOK, started::commit);
        task = started;
    }

    @Override
    public void process(Record<String, ZoneInput> record) {
        if (record.key() != null && record.value() != null) {
            Objects.requireNonNull(task).read(record.key(), record.value(), record.timestamp());
        }
    }

    @Override
    public void close() {
        schedules.cancel();
        if (task != null) {
            task.zones.values().forEach(open -> open.gauges().close());
        }
        task = null;
    }

    private record OpenZone(Zone zone, ZonePublisher out, ZoneGauges gauges) {}

    /** The partition's zones, from one initialisation to the next. */
    private final class Task {
        private final ProcessorContext<String, Outgoing> context;
        private final Shelf store;
        private final Ledger ledger;

        /** The erasures that are carried out once more when the ledger is indexed. */
        private final Shelf unfinishedErasures;

        private final Map<String, OpenZone> zones = new TreeMap<>();
        private final CommitPace pace = new CommitPace();

        Task(ProcessorContext<String, Outgoing> context) {
            this.context = context;
            store = Shelf.of(context.getStateStore(STORE));
            ledger = new Ledger(store, setup.site().retention().identities());
            unfinishedErasures = store.under("x");
            Zone.stored(store).forEach(id -> zones.put(id, open(id)));
        }

        void read(String id, ZoneInput input, long timestampMs) {
            long nowMs = context.currentSystemTimeMs();
            long appendedMs = input.hasBatch() ? input.getBatch().getAppendedMs() : timestampMs;
            if (pace.read(input.getBatch().getInputsCount(), appendedMs, nowMs)) {
                context.commit();
            }
            take(id, input, nowMs);
        }

        private void take(String id, ZoneInput input, long nowMs) {
            switch (input.getContentCase()) {
                case BATCH -> input.getBatch().getInputsList().forEach(each -> take(id, each, nowMs));
                case VISIT_UPDATE -> zone(id).zone().take(input.getVisitUpdate());
                case PROGRESS -> zone(id).zone().take(input.getProgress(), pace.isBacklog(), nowMs);
                case ERASURE -> erase(input.getErasure());
                case TICK -> {
                    // A zone starts to time its absent cameras only once it has heard one.
                    if (zones.containsKey(id)) {
                        zone(id).zone().take(input.getTick(), nowMs);
                    }
                }
                case CONTENT_NOT_SET ->
                    throw new BadInputException(
                            "the linker's topics were written by a newer version of GroupTrack; upgrade this linker");
            }
        }

        private void erase(Erasure erasure) {
            zones.values().forEach(open -> open.zone().publish());
            List<Item> covered = ledger.coveredBy(erasure);
            remove(covered, IdentityEvent.Type.ERASED);
            if (!ledger.isIndexed()) {
                String key = erasure.getZone() + "/" + erasure.getIdentityId();
                Erasure.Builder later =
                        unfinishedErasures.get(key, Erasure.parser()).orElse(Erasure.getDefaultInstance()).toBuilder()
                                .mergeFrom(erasure);
                covered.stream()
                        .filter(item -> item.kind() == Kind.IDENTITY)
                        .forEach(identity -> later.addRetiredIds(identity.id()));
                unfinishedErasures.put(key, later.build());
            }
        }

        private void indexLedger(long nowMs) {
            ledger.buildIndex(ENTRIES_PER_INDEXING);
            pace.worked(nowMs);
            if (ledger.isIndexed()) {
                LOG.info(
                        "partition {} has indexed what an earlier version published",
                        context.taskId().partition());
                unfinishedErasures.all().forEach((key, order) -> {
                    erase(Shelf.parse(order, Erasure.parser()));
                    unfinishedErasures.delete(key);
                });
            }
        }

        void tend(long nowMs) {
            if (!ledger.isIndexed()) {
                indexLedger(nowMs);
            }
            long deadline = System.nanoTime() + CATCHING_UP.toNanos();
            boolean worked;
            do {
                worked = false;
                for (OpenZone open : zones.values()) {
                    worked |= open.zone().catchUp(nowMs);
                }
                if (worked) {
                    pace.worked(nowMs);
                }
            } while (worked && System.nanoTime() - deadline < 0);
            if (pace.isDue(nowMs)) {
                context.commit();
            }
        }

        void commit() {
            zones.values().forEach(open -> open.zone().commit());
            ledger.save();
            pace.committed();
        }

        void sweep(long nowMs) {
            zones.values().forEach(open -> open.zone().forgetStaleDescriptors(nowMs));
            remove(ledger.sweep(ENTRIES_PER_SWEEP, nowMs), IdentityEvent.Type.EXPIRED);
            zones.values().forEach(open -> open.gauges().show(open.zone()));
        }

        void rollSegments(long nowMs) {
            store.rollChangelog(nowMs);
            if (context.taskId().partition() == 0) {
                for (String topic :
                        List.of(setup.topics().identities(), setup.topics().visits())) {
                    context.forward(new Record<>(Topics.SEGMENT_ROLL_KEY, new Outgoing(topic, null), nowMs));
                }
            }
        }

        /** The machines forget first, since they may publish a last change to what is about to be deleted. */
        private void remove(List<Item> items, IdentityEvent.Type why) {
            for (Item item : items) {
                boolean identity = item.kind() == Kind.IDENTITY;
                zone(item.zone()).zone().forget(identity ? item.id() : "", identity ? List.of() : List.of(item.id()));
            }
            for (Item item : items) {
                OpenZone open = zone(item.zone());
                open.out().remove(item);
                if (item.kind() == Kind.IDENTITY) {
                    open.out().gone(item.id(), why, open.zone().watermark());
                }
            }
        }

        private OpenZone zone(String id) {
            OpenZone open = zones.get(id);
            if (open == null) {
                open = open(id);
                open.zone().register();
                zones.put(id, open);
            }
            return open;
        }

        private OpenZone open(String id) {
            ZonePublisher out = new ZonePublisher(
                    id, setup.topics(), context, ledger, rejections, new RecordLimit(setup.batchBytes()));
            Zone zone = new Zone(id, camerasOfZone.getOrDefault(id, List.of()), setup, store, out);
            return new OpenZone(zone, out, new ZoneGauges(id, setup.meters()));
        }
    }
}
