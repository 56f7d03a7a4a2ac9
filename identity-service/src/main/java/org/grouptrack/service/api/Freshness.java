package org.grouptrack.service.api;

import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.grouptrack.service.feed.Follower;

/** Keeps a view that is behind from passing for the truth. */
final class Freshness {
    /** Many commit intervals; longer means that Kafka is away or a dead linker's transaction is open. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    /** A second look, since the first can fall between the halves of a later commit that moves the record. */
    private static final int LOOKS = 2;

    private final Follower follower;
    private final Executor executor;

    Freshness(Follower follower, Executor executor) {
        this.follower = follower;
        this.executor = executor;
    }

    void requireReady() {
        if (!follower.isReady()) {
            throw behind();
        }
    }

    /** Completes once the view holds all that is committed now, or fails with UNAVAILABLE. */
    CompletableFuture<Void> catchUp() {
        return follower.catchUp(PATIENCE).thenAccept(current -> {
            if (!current) {
                throw behind();
            }
        });
    }

    /** A hit is answered at once. A miss is NOT_FOUND only if it is still one after catching up. */
    <T> CompletableFuture<T> find(Supplier<Optional<T>> lookup, Supplier<String> missing) {
        requireReady();
        return look(lookup, missing, LOOKS);
    }

    private <T> CompletableFuture<T> look(Supplier<Optional<T>> lookup, Supplier<String> missing, int looksLeft) {
        Optional<T> found = lookup.get();
        if (found.isPresent()) {
            return CompletableFuture.completedFuture(found.get());
        }
        if (looksLeft == 0) {
            throw Status.NOT_FOUND.withDescription(missing.get()).asRuntimeException();
        }
        return catchUp().thenComposeAsync(current -> look(lookup, missing, looksLeft - 1), executor);
    }

    private static StatusRuntimeException behind() {
        return Status.UNAVAILABLE
                .withDescription("this replica has not caught up with Kafka; try again")
                .asRuntimeException();
    }
}
