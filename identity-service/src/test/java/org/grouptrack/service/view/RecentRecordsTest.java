package org.grouptrack.service.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RecentRecordsTest {
    @Test
    void itForgetsTheOldestAndNeverGivesAnOutdatedVersion() {
        RecentRecords recent = new RecentRecords();
        Key changing = Records.visitKey("changing");
        byte[] mebibyte = new byte[1 << 20];
        for (byte i = 0; i < 100; i++) {
            recent.put(changing, new byte[] {i});
            recent.put(Records.visitKey("v" + i), mebibyte);
            assertThat(recent.get(changing)).containsExactly(i);
        }
        assertThat(recent.get(Records.visitKey("v85"))).isSameAs(mebibyte);
        assertThat(recent.get(Records.visitKey("v65"))).isNull();
    }
}
