package org.grouptrack.service.view;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A multimap from 32-bit hashes to records that does not keep the keys, so the caller checks each candidate. A site
 * has many times more observation ids than visits; a map of strings would spend some 100 bytes on each, and this
 * spends 11 to 21.
 *
 * <p>Linear probing with backward-shift deletion. The table is cut into shards with a lock each, so that a reader waits
 * at most for one small shard to be resized.
 */
final class HashIndex<V> {
    private static final int SHARD_BITS = 10;

    private final List<Shard<V>> shards = new ArrayList<>();

    HashIndex() {
        for (int i = 0; i < 1 << SHARD_BITS; i++) {
            shards.add(new Shard<>());
        }
    }

    void add(int hash, V value) {
        int mixed = mix(hash);
        shard(mixed).add(mixed, value);
    }

    /** Removes one entry for this very object. */
    void remove(int hash, V value) {
        int mixed = mix(hash);
        shard(mixed).remove(mixed, value);
    }

    List<V> candidates(int hash) {
        int mixed = mix(hash);
        return shard(mixed).find(mixed);
    }

    private Shard<V> shard(int mixed) {
        return shards.get(mixed >>> (Integer.SIZE - SHARD_BITS));
    }

    /** Ids that count upwards have neighbouring hashes, which would otherwise fill one run of one shard. */
    private static int mix(int hash) {
        int mixed = (hash ^ (hash >>> 16)) * 0x9E3779B1;
        return mixed ^ (mixed >>> 15);
    }

    private static final class Shard<V> {
        private static final int SMALLEST = 8;

        private int[] hashes = new int[SMALLEST];
        private @Nullable Object[] values = new Object[SMALLEST];
        private int size;

        synchronized void add(int hash, V value) {
            if (++size * 4 > hashes.length * 3) {
                resize(hashes.length * 2);
            }
            place(hash, value);
        }

        @SuppressWarnings("unchecked")
        synchronized List<V> find(int hash) {
            List<V> found = new ArrayList<>();
            int mask = hashes.length - 1;
            for (int slot = hash & mask; values[slot] != null; slot = (slot + 1) & mask) {
                if (hashes[slot] == hash) {
                    found.add((V) values[slot]);
                }
            }
            return found;
        }

        synchronized void remove(int hash, V value) {
            int mask = hashes.length - 1;
            int hole = hash & mask;
            while (values[hole] != value || hashes[hole] != hash) {
                if (values[hole] == null) {
                    return;
                }
                hole = (hole + 1) & mask;
            }
            for (int slot = (hole + 1) & mask; values[slot] != null; slot = (slot + 1) & mask) {
                // An entry may fill the hole only if that does not put it before its home slot.
                if (((slot - hashes[slot]) & mask) >= ((slot - hole) & mask)) {
                    hashes[hole] = hashes[slot];
                    values[hole] = values[slot];
                    hole = slot;
                }
            }
            values[hole] = null;
            if (--size * 8 < hashes.length && hashes.length > SMALLEST) {
                resize(hashes.length / 2);
            }
        }

        private void resize(int capacity) {
            int[] oldHashes = hashes;
            @Nullable Object[] oldValues = values;
            hashes = new int[capacity];
            values = new Object[capacity];
            for (int i = 0; i < oldHashes.length; i++) {
                Object value = oldValues[i];
                if (value != null) {
                    place(oldHashes[i], value);
                }
            }
        }

        private void place(int hash, Object value) {
            int mask = hashes.length - 1;
            int slot = hash & mask;
            while (values[slot] != null) {
                slot = (slot + 1) & mask;
            }
            hashes[slot] = hash;
            values[slot] = value;
        }
    }
}
