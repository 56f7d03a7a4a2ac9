package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HashIndexTest {
    private record Entry(int hash, int serial) {}

    @Test
    void findsExactlyWhatRemainsAsItGrowsAndShrinks() {
        Random random = new Random(1);
        HashIndex<Entry> index = new HashIndex<>();
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < 60_000; i++) {
            entries.add(new Entry(random.nextInt(20_000), i));
            index.add(entries.get(i).hash(), entries.get(i));
        }
        Collections.shuffle(entries, random);
        for (int left : new int[] {40_000, 3_000, 0}) {
            while (entries.size() > left) {
                Entry gone = entries.remove(entries.size() - 1);
                index.remove(gone.hash(), gone);
            }
            int found = 0;
            for (int hash = 0; hash < 20_000; hash++) {
                found += index.candidates(hash).size();
            }
            assertThat(found).isEqualTo(left);
            assertThat(entries).allMatch(entry -> index.candidates(entry.hash()).contains(entry));
        }
    }
}
