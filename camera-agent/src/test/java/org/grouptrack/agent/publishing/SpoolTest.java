package org.grouptrack.agent.publishing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.grouptrack.agent.publishing.Samples.batch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grouptrack.core.input.BadInputException;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @TempDir
    Path folder;

    @Test
    void anOutageLongerThanTheSpoolKeepsTheNewestWindowsWithinTheBound() throws Exception {
        Samples.Recorder kafka = new Samples.Recorder();
        kafka.brokerBack = new CountDownLatch(1);
        try (SpooledPublisher publisher = SpooledPublisher.start(folder, 1000, HOUR, kafka)) {
            publisher.publish(batch("o100"));
            await().until(() -> !kafka.records.isEmpty());
            long batchBytes = publisher.spooledBytes();
            for (int i = 101; i < 200; i++) {
                publisher.publish(batch("o" + i));
                assertThat(bytesOnDisk()).isEqualTo(publisher.spooledBytes()).isLessThanOrEqualTo(1000);
            }
            kafka.brokerBack.countDown();
            publisher.flush();

            int kept = (int) (1000 / batchBytes);
            assertThat(publisher.droppedCount()).isEqualTo(100 - kept);
            assertThat(kafka.described().subList(1, kafka.records.size()))
                    .isEqualTo(IntStream.range(200 - kept, 200)
                            .mapToObj(i -> "o" + i)
                            .toList());
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aFullDiskLosesNoWindow() throws Exception {
        Path full = Path.of("/dev/full");
        Assumptions.assumeTrue(Files.exists(full), "this system has no device that is always full");
        Samples.Recorder kafka = new Samples.Recorder();
        try (SpooledPublisher publisher = SpooledPublisher.start(folder, 1000, HOUR, kafka)) {
            publisher.publish(batch("a"));
            Files.createSymbolicLink(folder.resolve("unfinished"), full);
            publisher.publish(batch("b"));
            publisher.publish(batch("c"));
            publisher.flush();

            assertThat(kafka.described()).containsExactly("a", "b", "c");
            assertThat(publisher.droppedCount()).isZero();
        }
    }

    @Test
    void whatAnEarlierProcessLeftIsDeliveredFirstEvenIfAFileIsTruncated() throws Exception {
        Spool earlier = new Spool(folder, 1000, HOUR, Clock.systemUTC());
        earlier.append(batch("a"));
        earlier.append(List.of(batch("b").get(0), batch("cut").get(0)));
        Path last = files().get(1);
        Files.write(last, Arrays.copyOf(Files.readAllBytes(last), (int) Files.size(last) - 5));

        Samples.Recorder kafka = new Samples.Recorder();
        try (SpooledPublisher publisher = SpooledPublisher.start(folder, 1000, HOUR, kafka)) {
            publisher.publish(batch("c"));
            publisher.flush();
        }

        assertThat(kafka.described()).containsExactly("a", "b", "c");
    }

    @Test
    void drainingGivesUpWhileTheBrokerIsAwayAndEndsOnceItIsBack() throws Exception {
        Samples.Recorder kafka = new Samples.Recorder();
        kafka.brokerBack = new CountDownLatch(1);
        try (SpooledPublisher publisher = SpooledPublisher.start(folder, 1000, HOUR, kafka)) {
            publisher.publish(batch("a"));

            assertThat(publisher.drain(Duration.ofMillis(20))).isFalse();
            kafka.brokerBack.countDown();
            assertThat(publisher.drain(HOUR)).isTrue();
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void descriptorsDoNotOutstayTheirRetention() throws IOException {
        new Spool(folder, 1000, HOUR, Clock.systemUTC()).append(batch("a"));

        Spool later = new Spool(folder, 1000, HOUR, Clock.offset(Clock.systemUTC(), Duration.ofHours(2)));

        assertThat(later.droppedObservations()).isEqualTo(1);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone() throws IOException {
        new Spool(folder, 1000, HOUR, Clock.systemUTC()).append(batch("a"));
        Files.write(files().get(0), new byte[] {0, 0, 0, 2});

        assertThatThrownBy(() -> new Spool(folder, 1000, HOUR, Clock.systemUTC()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("format version 2");
        assertThat(files()).hasSize(1);
    }

    private long bytesOnDisk() throws IOException {
        return files().stream().mapToLong(file -> file.toFile().length()).sum();
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
