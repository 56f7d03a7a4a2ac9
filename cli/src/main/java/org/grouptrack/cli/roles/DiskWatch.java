package org.grouptrack.cli.roles;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.apache.kafka.common.utils.internals.Exit;

/**
 * Stops a role in order while its disk still has room to do so. Kafka and RocksDB map and preallocate their files, and
 * meet a full disk with a halt or an {@link InternalError}.
 */
final class DiskWatch {
    /** Several times what a broker and a linker write between two looks and while they stop. */
    private static final long RESERVE_BYTES = 64L << 20;

    private static final long LOOK_MS = 100;

    private final Path folder;
    private final boolean temporary;
    private final LongSupplier freeBytes;
    private final long reserveBytes;

    DiskWatch(Path folder, boolean temporary, long totalBytes, LongSupplier freeBytes) {
        this.folder = folder;
        this.temporary = temporary;
        this.freeBytes = freeBytes;
        this.reserveBytes = Math.min(RESERVE_BYTES, totalBytes / 8);
    }

    /** Refuses a disk that is full now, and ends the lifetime when it fills. */
    void start(Lifetime lifetime) {
        requireRoom();
        lifetime.explainFailures(this::fullness);
        silenceEffectsWhenFull(lifetime);
        lifetime.spawn("disk", () -> {
            while (true) {
                Thread.sleep(LOOK_MS);
                requireRoom();
            }
        });
    }

    private void requireRoom() {
        fullness().ifPresent(full -> {
            throw full;
        });
    }

    private Optional<RuntimeException> fullness() {
        long free = freeBytes.getAsLong();
        return free < reserveBytes ? Optional.of(new DiskFullException(folder, free, temporary)) : Optional.empty();
    }

    /** Another program may take the reserve at a stroke. The one cause then replaces the traces of its effects. */
    private void silenceEffectsWhenFull(Lifetime lifetime) {
        Exit.setHaltProcedure((status, message) -> {
            fullness().ifPresent(full -> System.err.println("grouptrack: " + full.getMessage()));
            Runtime.getRuntime().halt(status);
        });
        lifetime.keep(Exit::resetHaltProcedure);
        lifetime.keep(new HiddenErrors(failure -> fullness().isPresent()));
    }
}
