package org.grouptrack.cli.roles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class DiskWatchTest {
    private static final long GIGABYTE = 1L << 30;

    private final AtomicLong free = new AtomicLong(GIGABYTE);
    private final DiskWatch watch = new DiskWatch(Path.of("campus-data"), false, 10 * GIGABYTE, free::get);

    @Test
    void aFullDiskIsNamedBeforeAnythingStarts() {
        free.set(0);
        try (Lifetime lifetime = new Lifetime()) {
            assertThatThrownBy(() -> watch.start(lifetime)).hasMessageContainingAll("campus-data", "disk is full");
        }
    }

    @Test
    @Timeout(60)
    void aDiskThatFillsEndsTheRoleWhileThereIsStillRoom() {
        try (Lifetime lifetime = new Lifetime()) {
            watch.start(lifetime);
            free.set(60 << 20);

            assertThatThrownBy(lifetime::awaitEnd)
                    .hasCauseInstanceOf(DiskFullException.class)
                    .hasMessageContaining("60 MB");
        }
    }

    @Test
    void aFullDiskReplacesTheFailuresThatItCausesAndNoOthers() {
        try (Lifetime lifetime = new Lifetime()) {
            watch.start(lifetime);
            InternalError fault = new InternalError("a fault occurred in an unsafe memory access operation");
            assertThat(lifetime.explained(fault)).isSameAs(fault);

            free.set(0);

            assertThat(lifetime.explained(fault)).isInstanceOf(DiskFullException.class);
        }
    }
}
