package org.grouptrack.service.internal.answers;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.util.Timestamps;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.grouptrack.v1.Alert;
import org.grouptrack.v1.Identity;
import org.grouptrack.v1.Visit;
import org.junit.jupiter.api.Test;

class AnnotationsTest {
    private static final String ID = "g5a1f03c2e97b44d0816e";

    @Test
    void addsInstantsAndLabelsAtAnyDepthAndOnlyOnce() {
        Identity identity = Annotations.addTo(Identity.newBuilder()
                .setId(ID)
                .addAllParentIds(List.of("foreign", ID))
                .setLastSeenSeconds(1e18)
                .addVisits(Visit.newBuilder().setIdentityId(ID).setEndSeconds(1_772_353_800.1))
                .build());
        assertThat(identity.getParentLabelsList()).containsExactly("", identity.getLabel());
        assertThat(identity.getVisits(0).getIdentityLabel())
                .isEqualTo(identity.getLabel())
                .isNotEmpty();
        assertThat(Timestamps.toString(identity.getVisits(0).getEndTime())).isEqualTo("2026-03-01T08:30:00.100Z");
        assertThat(identity.hasFirstSeenTime()).isTrue();
        assertThat(identity.hasLastSeenTime()).isFalse();
        assertThat(Annotations.addTo(identity)).isSameAs(identity);
        assertThat(Annotations.addTo(Alert.getDefaultInstance()).hasEndTime()).isFalse();
    }

    @Test
    void labelsStayWhatTheyAre() {
        assertThat(Stream.of("g00000000", ID, "gffffffff").map(Labels::of))
                .containsExactly("amber acorn 10", "fancy lobster 88", "winter zebra 99");
    }

    @Test
    void aLabelLeadsBackToExactlyTheIdsThatHaveIt() {
        new Random(1).longs(2_000, 0, 1L << 32).forEach(start -> {
            String id = "g%08xabcdef".formatted(start);
            Labels.Range range = Labels.ids(
                            Labels.of(id).toUpperCase(Locale.ROOT).replace(' ', '-'))
                    .orElseThrow();
            assertThat(id).isBetween(range.from(), range.to());
            assertThat(Labels.of(range.from())).isEqualTo(Labels.of(id)).isNotEqualTo(Labels.of(range.to()));
        });
        assertThat(Labels.ids("amber nothing 12")).isEmpty();
    }
}
