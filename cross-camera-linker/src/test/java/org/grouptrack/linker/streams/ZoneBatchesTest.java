package org.grouptrack.linker.streams;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.grouptrack.v1.linker.Batch;
import org.grouptrack.v1.linker.ZoneInput;
import org.junit.jupiter.api.Test;

class ZoneBatchesTest {
    @Test
    void eachZoneGetsItsInputsInOrderAndOnlyALoneInputMakesALargeRecord() {
        Map<String, List<Batch>> sent = new HashMap<>();
        ZoneBatches batches = new ZoneBatches((zone, input) ->
                sent.computeIfAbsent(zone, unseen -> new ArrayList<>()).add(input.getBatch()));
        Map<String, List<ZoneInput>> given = Map.of("east", new ArrayList<>(), "west", new ArrayList<>());
        Random random = new Random(3);
        for (int i = 0; i < 2000; i++) {
            byte[] update = new byte[i % 500 == 0 ? 2 * ZoneBatches.MAX_BYTES : random.nextInt(1000)];
            random.nextBytes(update);
            String zone = random.nextBoolean() ? "east" : "west";
            ZoneInput input = ZoneInput.newBuilder()
                    .setVisitUpdate(ByteString.copyFrom(update))
                    .build();
            given.get(zone).add(input);
            batches.add(zone, input, i);
        }
        batches.sendAll();
        batches.sendAll();

        given.forEach((zone, inputs) -> {
            assertThat(sent.get(zone).stream()
                            .flatMap(batch -> batch.getInputsList().stream())
                            .toList())
                    .isEqualTo(inputs);
            assertThat(sent.get(zone))
                    .hasSizeLessThan(15)
                    .allMatch(batch -> batch.getInputsCount() > 0)
                    .allMatch(batch -> batch.getInputsCount() == 1 || batch.getSerializedSize() < 128 << 10);
        });
    }
}
