package org.grouptrack.service.view;

import com.google.common.collect.AbstractIterator;
import com.google.common.collect.Streams;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Slots of {@link Records} in the order of their {@link Position}s, at 12 bytes each: a sorted list cut into short
 * runs, which is a B+ tree of two levels. Ids are not copied but read from the records to break a tie, so a slot must
 * be taken for as long as it is here.
 *
 * <p>A reader holds the lock for a few records at a time and finds its place again by position, so a long search keeps
 * the writer waiting no longer than a short one.
 */
final class TimeOrder<R extends StoredRecord> {
    /** An insertion moves up to 6 KB, and a million entries make a few thousand runs. */
    private static final int LONGEST_RUN = 512;

    private static final int READ_AT_ONCE = 128;

    private final Records<R> records;

    /** None is empty. */
    private final List<Run> runs = new ArrayList<>();

    TimeOrder(Records<R> records) {
        this.records = records;
    }

    synchronized void add(Position position, int slot) {
        if (runs.isEmpty()) {
            runs.add(new Run(new double[] {position.seconds()}, new int[] {slot}));
            return;
        }
        int index = runOf(position);
        Run run = runs.get(index);
        run.insert(firstAfter(run, position), position.seconds(), slot);
        if (run.size == LONGEST_RUN) {
            runs.add(index + 1, run.splitOffSecondHalf());
        }
    }

    /** Removes a position that was added. */
    synchronized void remove(Position position) {
        int index = runOf(position);
        Run run = runs.get(index);
        run.delete(firstAfter(run, position) - 1);
        if (run.size == 0) {
            runs.remove(index);
        }
    }

    /** The records from just after a position, lazily. */
    Stream<R> after(Position start) {
        return Streams.stream(new AbstractIterator<R>() {
            private final Queue<R> ahead = new ArrayDeque<>(READ_AT_ONCE);
            private @Nullable Position last = start;

            @Override
            protected @Nullable R computeNext() {
                while (ahead.isEmpty() && last != null) {
                    last = read(last, ahead);
                }
                return ahead.isEmpty() ? endOfData() : ahead.remove();
            }
        });
    }

    /** Reads some records from just after a position, and gives the position to go on from, or null at the end. */
    private synchronized @Nullable Position read(Position after, Queue<R> into) {
        for (int index = runOf(after); index < runs.size(); index++) {
            Run run = runs.get(index);
            int from = firstAfter(run, after);
            int to = Math.min(run.size, from + READ_AT_ONCE);
            for (int i = from; i < to; i++) {
                R record = records.held(run.slots[i]);
                // A record whose start is changing is at both positions for a moment.
                if (Double.compare(record.start(), run.seconds[i]) == 0) {
                    into.add(record);
                }
            }
            if (from < to) {
                return new Position(
                        run.seconds[to - 1], records.held(run.slots[to - 1]).id());
            }
        }
        return null;
    }

    /** The last run that starts at or before a position, or else the first. */
    private int runOf(Position position) {
        int low = 1;
        int high = runs.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (isAfter(runs.get(middle), 0, position)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low - 1;
    }

    private int firstAfter(Run run, Position position) {
        int low = 0;
        int high = run.size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (isAfter(run, middle, position)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private boolean isAfter(Run run, int entry, Position position) {
        int byTime = Double.compare(position.seconds(), run.seconds[entry]);
        return byTime != 0 ? byTime > 0 : records.held(run.slots[entry]).id().compareTo(position.id()) > 0;
    }

    private static final class Run {
        double[] seconds;
        int[] slots;
        int size;

        Run(double[] seconds, int[] slots) {
            this.seconds = seconds;
            this.slots = slots;
            this.size = slots.length;
        }

        void insert(int at, double time, int slot) {
            if (size == slots.length) {
                resize(Math.min(LONGEST_RUN, 2 * size));
            }
            System.arraycopy(seconds, at, seconds, at + 1, size - at);
            System.arraycopy(slots, at, slots, at + 1, size - at);
            seconds[at] = time;
            slots[at] = slot;
            size++;
        }

        void delete(int at) {
            size--;
            System.arraycopy(seconds, at + 1, seconds, at, size - at);
            System.arraycopy(slots, at + 1, slots, at, size - at);
            if (size * 4 < slots.length) {
                resize(slots.length / 2);
            }
        }

        /** The new run has no room to spare: it is the older half, which records seldom join. */
        Run splitOffSecondHalf() {
            int end = size;
            size /= 2;
            return new Run(Arrays.copyOfRange(seconds, size, end), Arrays.copyOfRange(slots, size, end));
        }

        private void resize(int capacity) {
            seconds = Arrays.copyOf(seconds, capacity);
            slots = Arrays.copyOf(slots, capacity);
        }
    }
}
