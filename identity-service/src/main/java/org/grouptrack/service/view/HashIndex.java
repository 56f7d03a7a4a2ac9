package org.grouptrack.service.view;

import java.util.Arrays;

/**
 * A multimap from 32-bit hashes to the slots of {@link Records}. It does not keep the keys, so the caller checks each
 * candidate. A site has many times more observation ids than visits; a map of strings would spend some 100 bytes on
 * each, and this spends 11 to 21.
 *
 * <p>Linear probing with backward-shift deletion. The table is cut into shards with a lock each, so that a reader waits
 * at most for one small shard to be resized.
 */
final class HashIndex {
    private static final int SHARD_BITS = 10;
    private static final int[] NONE = {};

    private final Shard[] shards = new Shard[1 << SHARD_BITS];

    HashIndex() {
        Arrays.setAll(shards, i -> new Shard());
    }

    /** Adds one entry, even if there is an equal one. */
    void add(int hash, int slot) {
        int mixed = mix(hash);
        shard(mixed).add(entry(mixed, slot));
    }

    /** Removes one entry. */
    void remove(int hash, int slot) {
        int mixed = mix(hash);
        shard(mixed).remove(entry(mixed, slot));
    }

    /** The slots under a hash, each once, in rising order. */
    int[] candidates(int hash) {
        int mixed = mix(hash);
        int[] slots = shard(mixed).find(mixed);
        Arrays.sort(slots);
        int distinct = 0;
        for (int slot : slots) {
            if (distinct == 0 || slot != slots[distinct - 1]) {
                slots[distinct++] = slot;
            }
        }
        return distinct == slots.length ? slots : Arrays.copyOf(slots, distinct);
    }

    private Shard shard(int mixed) {
        return shards[mixed >>> (Integer.SIZE - SHARD_BITS)];
    }

    /** Ids that count upwards have neighbouring hashes, which would otherwise fill one run of one shard. */
    private static int mix(int hash) {
        int mixed = (hash ^ (hash >>> 16)) * 0x9E3779B1;
        return mixed ^ (mixed >>> 15);
    }

    /** The hash above the slot's complement, which is never zero, so that zero can mean an empty cell. */
    private static long entry(int mixed, int slot) {
        return ((long) mixed << Integer.SIZE) | Integer.toUnsignedLong(~slot);
    }

    private static int hashOf(long entry) {
        return (int) (entry >>> Integer.SIZE);
    }

    private static int slotOf(long entry) {
        return ~(int) entry;
    }

    private static final class Shard {
        private static final int SMALLEST = 8;

        private long[] cells = new long[SMALLEST];
        private int size;

        synchronized void add(long entry) {
            if (++size * 4 > cells.length * 3) {
                resize(cells.length * 2);
            }
            place(entry);
        }

        synchronized int[] find(int hash) {
            int[] found = NONE;
            int count = 0;
            int mask = cells.length - 1;
            for (int cell = hash & mask; cells[cell] != 0; cell = (cell + 1) & mask) {
                if (hashOf(cells[cell]) == hash) {
                    if (count == found.length) {
                        found = Arrays.copyOf(found, Math.max(1, 2 * count));
                    }
                    found[count++] = slotOf(cells[cell]);
                }
            }
            return count == found.length ? found : Arrays.copyOf(found, count);
        }

        synchronized void remove(long entry) {
            int mask = cells.length - 1;
            int hole = hashOf(entry) & mask;
            while (cells[hole] != entry) {
                if (cells[hole] == 0) {
                    return;
                }
                hole = (hole + 1) & mask;
            }
            for (int cell = (hole + 1) & mask; cells[cell] != 0; cell = (cell + 1) & mask) {
                // An entry may fill the hole only if that does not put it before its home cell.
                if (((cell - hashOf(cells[cell])) & mask) >= ((cell - hole) & mask)) {
                    cells[hole] = cells[cell];
                    hole = cell;
                }
            }
            cells[hole] = 0;
            if (--size * 8 < cells.length && cells.length > SMALLEST) {
                resize(cells.length / 2);
            }
        }

        private void resize(int capacity) {
            long[] old = cells;
            cells = new long[capacity];
            for (long entry : old) {
                if (entry != 0) {
                    place(entry);
                }
            }
        }

        private void place(long entry) {
            int mask = cells.length - 1;
            int cell = hashOf(entry) & mask;
            while (cells[cell] != 0) {
                cell = (cell + 1) & mask;
            }
            cells[cell] = entry;
        }
    }
}
