package org.grouptrack.service.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.grouptrack.service.view.Position;
import org.grouptrack.v1.ListVisitsRequest;
import org.grouptrack.v1.Visit;
import org.junit.jupiter.api.Test;

class PagingTest {
    private static final Position LAST = new Position(1.5, "v\u00e9");

    private static Paging.Page<Visit> page(int size, Stream<Visit> visits) {
        return new Paging(ListVisitsRequest.newBuilder().setPageSize(size).build()).cut(visits, visit -> LAST);
    }

    @Test
    void aPageIsBoundedInRecordsAndInBytes() {
        Visit large = Visit.newBuilder().setId("x".repeat(1 << 20)).build();
        assertThat(page(0, Stream.generate(Visit::getDefaultInstance)).records())
                .hasSize(100);
        assertThat(page(Integer.MAX_VALUE, Stream.generate(Visit::getDefaultInstance))
                        .records())
                .hasSize(1_000);
        assertThat(page(100, Stream.generate(() -> large)).records()).hasSize(2);
        assertThat(page(2, Stream.of(large, large)).nextToken()).isEmpty();
    }

    @Test
    void aTokenSurvivesAChangeOfSizeButNotOfFilters() {
        var next = ListVisitsRequest.newBuilder()
                .setPageSize(7)
                .setPageToken(
                        page(1, Stream.generate(Visit::getDefaultInstance)).nextToken());
        assertThat(new Paging(next.build()).after()).isEqualTo(LAST);
        assertThatThrownBy(() -> new Paging(next.setCamera("gate").build())).hasMessageStartingWith("INVALID_ARGUMENT");
    }

    @Test
    void aResumeTokenKeepsItsSpelling() {
        assertThat(ResumeToken.of(List.of(100L, 100L))).isEqualTo("AQJkZA");
        assertThat(ResumeToken.parse(ResumeToken.of(List.of(0L, 1L << 40)))).containsExactly(0L, 1L << 40);
    }

    @Test
    void randomTokensAreInvalidArguments() {
        Random random = new Random(3);
        for (int i = 0; i < 1_000; i++) {
            byte[] bytes = new byte[1 + random.nextInt(20)];
            random.nextBytes(bytes);
            bytes[0] = 1;
            String token = Base64.getEncoder().encodeToString(bytes);
            assertThatThrownBy(() -> new Paging(
                            ListVisitsRequest.newBuilder().setPageToken(token).build()))
                    .hasMessageStartingWith("INVALID_ARGUMENT");
            Throwable refusal = catchThrowable(() -> ResumeToken.parse(token));
            assertThat(refusal == null || refusal.getMessage().startsWith("INVALID_ARGUMENT"))
                    .isTrue();
        }
    }
}
