package org.grouptrack.agent.video.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.bytedeco.ffmpeg.global.avutil;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LiveTimingTest {
    @Test
    void timestampsThatAreMissingOrGoBackCountAsOneFrame() {
        StreamClock clock = new StreamClock(OptionalDouble.empty(), 4);
        double[] stamps = {100, 100.5, Double.NaN, 7, 8, 8};
        assertThat(IntStream.range(0, stamps.length)
                        .mapToDouble(i -> clock.seconds(i + 1, stamps[i]))
                        .toArray())
                .containsExactly(0, 0.5, 0.75, 1, 2, 2.25);
    }

    @Test
    void networkJitterStaysOutOfTheIntervalsWhileDriftIsFollowed() {
        LiveClock clock = new LiveClock();
        Random jitter = new Random(1);
        double last = clock.seconds(0, 1000);
        for (int i = 1; i <= 36_000; i++) {
            double seconds = clock.seconds(0.1 * i, 1000 + 0.1001 * i + 0.3 * jitter.nextDouble());
            assertThat(seconds - last).isBetween(0.097, 0.103);
            last = seconds;
        }
        assertThat(last).isCloseTo(1000 + 3603.6, within(0.3));
    }

    @Test
    void aReconnectionResumesAtTheWallClock() {
        LiveClock clock = new LiveClock();
        clock.seconds(50, 1000);
        clock.reconnected();
        assertThat(clock.seconds(0, 1003)).isEqualTo(1003);
    }

    @Test
    void aFullQueueDropsTheOldestFramesAndCountsThem() {
        FrameQueue queue = new FrameQueue("gate", 3, new AnalysisLoad(() -> 0));
        Converter converter = new Converter("gate");
        for (int i = 1; i <= 10; i++) {
            queue.put(new DecodedShot(i, i, avutil.av_frame_alloc().width(1).height(1), 0, 1, converter));
        }
        assertThat(queue.dropped()).isEqualTo(7);
        assertThat(queue.take(Duration.ZERO).orElseThrow().number()).isEqualTo(8);
    }

    @Test
    void thePauseDoublesUpToALimitAndStaysThere() {
        assertThat(IntStream.of(1, 2, 3, 10, 64, Integer.MAX_VALUE)
                        .mapToLong(n -> LiveStream.pauseAfter(n).toMillis()))
                .containsExactly(500L, 1000L, 2000L, 15_000L, 15_000L, 15_000L);
    }

    @Test
    void aPasswordComesFromTheEnvironmentEscaped() {
        String address = "rtsp://admin:${env:GATE}@127.0.0.1/main";
        assertThat(StreamAddress.withSecrets(address, Map.of("GATE", "p@ss $1/")::get))
                .isEqualTo("rtsp://admin:p%40ss%20%241%2F@127.0.0.1/main");
        assertThatThrownBy(() -> StreamAddress.withSecrets(address, name -> null))
                .hasMessageContaining("GATE is not set");
    }

    @Test
    void aPasswordComesFromAFileWithoutItsLineEnding(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("gate.password"), "p@ss \r\n");
        assertThat(StreamAddress.withSecrets("rtsp://admin:${file:" + file + "}@127.0.0.1/main", name -> null))
                .isEqualTo("rtsp://admin:p%40ss%20@127.0.0.1/main");
    }
}
