package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeSet;
import org.grouptrack.v1.Identity;
import org.junit.jupiter.api.Test;

class TimeOrderTest {
    private final Records<StoredIdentity> records = new Records<>(StoredIdentity::new);
    private final TimeOrder<StoredIdentity> order = new TimeOrder<>(records);
    private final NavigableSet<Position> truth = new TreeSet<>();

    private void add(Position position) {
        Identity identity = Identity.newBuilder()
                .setId(position.id())
                .setFirstSeenSeconds(position.seconds())
                .build();
        records.add(StoredIdentity.of(identity), 0, slot -> order.add(position, slot));
        truth.add(position);
    }

    private void remove(Position position) {
        order.remove(position);
        records.remove(records.slotOf(position.id()));
        truth.remove(position);
    }

    @Test
    void agreesWithASortedSetAsItGrowsAndShrinksAmongManyTies() {
        Random random = new Random(1);
        int serial = 0;
        for (int size : new int[] {10_000, 300, 5_000, 0, 700}) {
            List<Position> held = new ArrayList<>(truth);
            Collections.shuffle(held, random);
            held.stream().skip(size).forEach(this::remove);
            while (truth.size() < size) {
                add(new Position(random.nextInt(15), "i" + serial++));
            }
            for (Position from : List.of(Position.TOP, new Position(7, ""), new Position(3, "i5"))) {
                assertThat(order.after(from).map(StoredRecord::position).toList())
                        .isEqualTo(List.copyOf(truth.tailSet(from, false)));
            }
        }
    }

    @Test
    void aReaderKeepsItsPlaceWhenWhatItHasReadIsRemoved() {
        for (int i = 0; i < 2_000; i++) {
            add(new Position(i / 3, "i" + i));
        }
        Iterator<StoredIdentity> reader = order.after(Position.TOP).iterator();
        for (Position expected : List.copyOf(truth)) {
            assertThat(reader.next().position()).isEqualTo(expected);
            remove(expected);
            add(new Position(1e6, "newer than " + expected.id()));
        }
        assertThat(reader.hasNext()).isFalse();
    }
}
