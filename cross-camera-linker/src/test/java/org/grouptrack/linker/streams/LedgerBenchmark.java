package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.LedgerTest.erasure;
import static org.grouptrack.linker.streams.LedgerTest.identity;
import static org.grouptrack.linker.streams.LedgerTest.visit;

import java.io.File;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Random;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.streams.Ledger.Item;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Times erasures against a week's ledger in RocksDB, without a changelog. Each group has an identity, two visits and a
 * retired id. The build does not run it; {@code docs/topics.md} has the command.
 */
class LedgerBenchmark {
    private static final int GROUPS = Integer.getInteger("groups", 1_000_000);
    private static final int ERASURES = 1000;
    private static final Duration WEEK = Duration.ofDays(7);

    @TempDir
    File folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void erase(boolean migrated) {
        KeyValueStore<String, byte[]> store = CountingStore.open(
                Stores.persistentKeyValueStore("zones"),
                new MockProcessorContext<>(new Properties(), new TaskId(0, 0), folder));
        try {
            Shelf shelf = Shelf.of(store);
            fill(shelf, migrated);
            Ledger ledger = new Ledger(shelf, WEEK);
            if (migrated) {
                long start = System.nanoTime();
                shelf.under("p").scan("", Integer.MAX_VALUE, (key, value) -> {});
                print("one scan of all entries takes %.0f ms", millisSince(start));
                index(ledger);
            }
            double[] millis = new Random(1)
                    .ints(0, GROUPS)
                    .distinct()
                    .limit(ERASURES)
                    .mapToDouble(group -> erase(ledger, group))
                    .sorted()
                    .toArray();
            print(
                    "%,d entries%s: an erasure takes %.2f ms at the median and %.2f ms at p99",
                    4L * GROUPS, migrated ? ", migrated" : "", millis[ERASURES / 2], millis[ERASURES * 99 / 100]);
        } finally {
            store.close();
        }
    }

    private static void fill(Shelf shelf, boolean unindexed) {
        Ledger ledger = new Ledger(shelf, WEEK);
        for (int group = 0; group < GROUPS; group++) {
            long nowMs = Rig.START * 1000 + WEEK.toMillis() * group / GROUPS;
            String first = visitId(group, 0);
            String second = visitId(group, 1);
            Item owner = identity(Ids.ofIdentity(first));
            for (Item item : List.of(owner, visit(first), visit(second), identity(Ids.ofIdentity(second)))) {
                String ownerId = item.equals(owner) ? "" : owner.id();
                if (unindexed) {
                    LedgerTest.noteUnindexed(shelf, item, ownerId, nowMs);
                } else {
                    ledger.note(item, ownerId, nowMs);
                }
            }
            if (!unindexed) {
                ledger.save();
            }
            if (!unindexed && (group == GROUPS / 10 || group == GROUPS - 1)) {
                System.gc();
                Runtime heap = Runtime.getRuntime();
                print("after %,d groups the heap holds %d MB", group, (heap.totalMemory() - heap.freeMemory()) >> 20);
            }
        }
    }

    private static void index(Ledger ledger) {
        double[] steps = new double[4 * GROUPS / ZoneStage.ENTRIES_PER_INDEXING + 1];
        int count = 0;
        while (!ledger.isIndexed()) {
            long start = System.nanoTime();
            ledger.buildIndex(ZoneStage.ENTRIES_PER_INDEXING);
            steps[count++] = millisSince(start);
        }
        Arrays.sort(steps, 0, count);
        print(
                "indexing takes %d steps, of %.1f ms at the median and %.1f ms at most",
                count, steps[count / 2], steps[count - 1]);
    }

    private static double erase(Ledger ledger, int group) {
        long start = System.nanoTime();
        List<Item> covered = ledger.coveredBy(erasure(Ids.ofIdentity(visitId(group, 0))));
        covered.forEach(ledger::remove);
        ledger.save();
        double millis = millisSince(start);
        assertThat(covered).hasSize(4);
        return millis;
    }

    private static String visitId(int group, int number) {
        return Ids.ofPart("v" + group, "", number);
    }

    private static double millisSince(long startNanos) {
        return (System.nanoTime() - startNanos) / 1e6;
    }

    private static void print(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
