package org.grouptrack.linker.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.linker.streams.Rig.heartbeat;
import static org.grouptrack.linker.streams.Rig.walk;

import java.util.Arrays;
import java.util.Random;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Observation;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.wire.Topics;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BadRecordsTest {
    private final Rig rig = new Rig("a");

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void eachBadRecordIsRejectedWithItsReasonAndTheJobCarriesOn() {
        String topic = rig.topics.observations();
        byte[] good = Rig.record(walk("a", "good", 100, 0, 0)).toByteArray();
        Observation.Builder notANumber = walk("a", "nan", 100, 0, 1);
        notANumber.getPathBuilder().setXMetres(2, Double.NaN);
        Observation.Builder badColour = walk("a", "colour", 100, 0, 1);
        badColour.getAppearanceBuilder().setHsv(0, Float.NaN);

        rig.send(heartbeat("a", 100));
        rig.sendRaw(topic, "a", null);
        rig.sendRaw(topic, "a", Arrays.copyOf(good, good.length / 2));
        rig.sendRaw(topic, "a", "{\"json\": true}".getBytes(UTF_8));
        rig.sendRaw(
                topic,
                "a",
                Identity.newBuilder().setId("foreign").setSize(3).build().toByteArray());
        rig.sendRaw(topic, "a", new byte[0]);
        rig.send(notANumber);
        rig.send(badColour);
        rig.send(walk("a", "=1+1", 100, 0, 1));
        rig.send(walk("a", "nobody", 100, 0, 1).setSize(0));
        rig.send(heartbeat("a", Double.NaN));
        rig.sendRaw(topic, null, good);
        rig.sendRaw(rig.topics.erasures(), "main", null);
        assertThat(rig.reasons()).hasSize(12).containsOnly(Reason.MALFORMED);

        rig.rejected.clear();
        rig.sendRaw(topic, "a", new byte[Topics.MAX_RECORD_BYTES + 1]);
        rig.send(walk("stranger", "s", 100, 0, 0));
        rig.sendRaw(topic, "a", good);
        rig.sendRaw(topic, "a", good);
        rig.send(walk("a", "old", 20, 0, 0));
        rig.end("a");

        assertThat(rig.reasons())
                .containsExactly(Reason.TOO_LARGE, Reason.UNKNOWN_CAMERA, Reason.DUPLICATE, Reason.LATE);
        assertThat(rig.rejected.get(3).getObservationId()).isEqualTo("old");
        assertThat(rig.rejected.get(3).getTopic()).isEqualTo(topic);
        assertThat(rig.links()).containsOnlyKeys("good");
        assertThat(rig.cameras.get("a").getRejectedCount()).isEqualTo(13);
        assertThat(rig.meters
                        .get("grouptrack.linker.rejected")
                        .tag("reason", "malformed")
                        .counter()
                        .count())
                .isEqualTo(12);
    }

    @Test
    void recordsWithRandomDamageNeverStopTheJob() {
        Random random = new Random(1);
        rig.send(heartbeat("a", 100));
        for (int i = 0; i < 300; i++) {
            byte[] bytes =
                    Rig.record(walk("a", "o" + i, 100 + i / 10, 0, i % 10)).toByteArray();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            rig.sendRaw(rig.topics.observations(), "a", bytes);
        }
        rig.end("a");

        assertThat(rig.rejected).isNotEmpty();
        assertThat(rig.links().size() + rig.rejected.size()).isEqualTo(300);
        assertThat(rig.cameras.get("a").getFinalised()).isTrue();
    }

    @Test
    void aMemberWhoseTimesAreFarFromItsObservationsIsRejected() {
        Observation.Builder misdated = walk("a", "misdated", 100, 0, 0);
        misdated.addMembersBuilder()
                .setTrack("t")
                .getPathBuilder()
                .addTimeSeconds(1e11)
                .addXMetres(0)
                .addYMetres(0);

        rig.send(heartbeat("a", 100));
        rig.send(misdated);

        assertThat(rig.reasons()).containsExactly(Reason.MALFORMED);
    }
}
