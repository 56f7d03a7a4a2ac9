package org.grouptrack.linker.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.internal.RecordFormat;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.StayRecord;
import org.junit.jupiter.api.Test;

@SuppressWarnings("deprecation")
class RecordFormatTest {
    private static final Trajectory PATH =
            Trajectory.of(new double[] {0, 2, 3, 4.5}, new double[] {1, 2, -0.0, 4}, new double[] {5, 6, 7, 8});
    private static final Appearance LOOKS = new Appearance(
            new float[Appearance.HSV_BINS],
            new byte[Appearance.SIFT_LENGTH],
            List.of(new float[] {1, -2}, new float[] {0.25f}));
    private static final Observation PAIR = new Observation(
            "o1",
            "hall",
            2,
            PATH,
            LOOKS,
            List.of(
                    Tracklet.of("hall", "a", PATH),
                    new Tracklet("hall", "b", PATH, LOOKS, true, OptionalDouble.of(0))));
    private static final VisitUpdate UPDATE = new VisitUpdate("v1", "v0", List.of("v2"), PAIR);

    @Test
    void anUpdateIsWrittenInVersionTwoAndReadFromBoth() {
        RecordWriter version1 = new RecordWriter();
        UPDATE.write(version1);

        assertThat(UPDATE.toBytes()[0]).isEqualTo((byte) 2);
        assertThat(VisitUpdate.fromBytes(UPDATE.toBytes())).isEqualTo(UPDATE);
        assertThat(VisitUpdate.fromBytes(version1.toBytes())).isEqualTo(UPDATE);
    }

    @Test
    void aStayLosesNothing() {
        Trajectory later = Trajectory.of(new double[] {5, 6}, new double[] {4, 5}, new double[] {8, 9});
        Stay stay = Stay.of(PAIR).followedBy(Stay.of(new Observation("o2", "hall", 3, later, LOOKS, List.of())));

        Stay back = RecordFormat.decode(
                RecordFormat.encode(StateMessages.toMessage(stay)),
                Stay::read,
                StayRecord.parser(),
                StateMessages::fromMessage);

        assertThat(back).usingRecursiveComparison().isEqualTo(stay);
    }

    @Test
    void aChangedByteGivesAValueOrAClearError() {
        Random random = new Random(1);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            byte[] bytes = UPDATE.toBytes();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                VisitUpdate.fromBytes(bytes);
            } catch (BadInputException e) {
                assertThat(e).hasMessageStartingWith("a linker record ");
                refused++;
            }
        }
        assertThat(refused).isPositive();
    }

    @Test
    void aWatermarkOfZeroIsNotMistakenForAnEmptyRecord() {
        Map<String, byte[]> saved = new HashMap<>();
        Changes changes = new Changes();
        new Watermark(saved).raise(0, changes);
        changes.saveTo(StateStore.backedBy(saved));

        assertThat(new Watermark(saved).seconds()).isZero();
        assertThat(new Watermark(Map.of(
                                Watermark.KEY, new RecordWriter().number(35).toBytes()))
                        .seconds())
                .isEqualTo(35);
        assertThatThrownBy(() -> new Watermark(Map.of(Watermark.KEY, new byte[] {2})))
                .hasMessageContaining("damaged");
    }

    @Test
    void aRecordThatGivesNoMessageIsSavedInVersionOne() {
        Map<String, byte[]> saved = new HashMap<>();
        Changes changes = new Changes();
        changes.created(new Stored() {
            @Override
            public String key() {
                return "k";
            }

            @Override
            public void write(RecordWriter out) {
                out.text("kept");
            }
        });
        changes.saveTo(StateStore.backedBy(saved));

        assertThat(RecordReader.decode(saved.get("k"), RecordReader::text)).isEqualTo("kept");
    }
}
