package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HashIndexTest {
    private record Entry(int hash, int slot) {}

    @Test
    void findsExactlyWhatRemainsAsItGrowsAndShrinks() {
        Random random = new Random(1);
        HashIndex index = new HashIndex();
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < 60_000; i++) {
            entries.add(new Entry(random.nextInt(20_000), i));
            index.add(entries.get(i).hash(), i);
        }
        Collections.shuffle(entries, random);
        for (int left : new int[] {40_000, 3_000, 0}) {
            while (entries.size() > left) {
                Entry gone = entries.remove(entries.size() - 1);
                index.remove(gone.hash(), gone.slot());
            }
            int found = 0;
            for (int hash = 0; hash < 20_000; hash++) {
                found += index.candidates(hash).length;
            }
            assertThat(found).isEqualTo(left);
            assertThat(entries).allMatch(entry -> Ints.contains(index.candidates(entry.hash()), entry.slot()));
        }
    }

    @Test
    void anEntryAddedTwiceIsFoundOnceUntilRemovedTwice() {
        HashIndex index = new HashIndex();
        index.add(0, 0);
        index.add(0, 0);
        assertThat(index.candidates(0)).containsExactly(0);
        index.remove(0, 0);
        assertThat(index.candidates(0)).containsExactly(0);
        index.remove(0, 0);
        assertThat(index.candidates(0)).isEmpty();
    }
}
