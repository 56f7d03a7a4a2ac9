package org.grouptrack.agent.publishing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grouptrack.agent.publishing.Samples.observation;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import org.grouptrack.agent.source.ObservationSource;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.wire.Topics;
import org.junit.jupiter.api.Test;

class CameraAgentTest {
    private final Samples.Recorder sent = new Samples.Recorder();

    @Test
    void eachWindowIsFollowedByItsWatermarkAndEachGapIsAnnounced() throws InterruptedException {
        agent(observation("a", 1), observation("b", 6), observation("c", 7), observation("d", 101))
                .run(Double.NEGATIVE_INFINITY);

        assertThat(sent.described()).containsExactly("@0", "a", "@5", "b", "c", "@10", "@100", "d", "@105", "end");
    }

    @Test
    void aResumedAgentSendsOnlyWhatFollowsTheWatermark() throws InterruptedException {
        agent(observation("a", 1), observation("b", 6)).run(5);

        assertThat(sent.described()).containsExactly("@5", "b", "@10", "end");
    }

    @Test
    void aSlowSourceGivesSignsOfLifeUntilItEnds() throws InterruptedException {
        CameraAgent agent = agent();
        agent.pulse();
        agent.run(Double.NEGATIVE_INFINITY);
        agent.pulse();

        assertThat(sent.described()).containsExactly("@none", "end");
    }

    @Test
    void anOversizedCrowdLosesItsMembersDescriptorsAndWhatStillDoesNotFitIsCounted() throws InterruptedException {
        Appearance huge = new Appearance(new float[0], new byte[Topics.MAX_RECORD_BYTES], List.of());
        Tracklet member = Tracklet.of("gate", "7", Samples.path(1)).withAppearance(huge);

        agent(
                        new Observation("crowd", "gate", 1, Samples.path(1), Appearance.NONE, List.of(member)),
                        new Observation("hopeless", "gate", 1, Samples.path(2), huge, List.of()))
                .run(Double.NEGATIVE_INFINITY);

        assertThat(sent.described()).containsExactly("@0", "crowd", "@5", "end");
        assertThat(sent.records.get(1).getObservation().getMembers(0).getTrack())
                .isEqualTo("7");
        assertThat(sent.records.get(1).getSerializedSize()).isLessThan(1000);
        assertThat(sent.records.get(3).getHeartbeat().getUnsentCount()).isEqualTo(1);
    }

    private CameraAgent agent(Observation... observations) {
        return new CameraAgent(
                "gate", ObservationSource.of(List.of(observations)), "digest", sent, new SimpleMeterRegistry());
    }
}
