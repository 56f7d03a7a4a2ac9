package org.grouptrack.linker.streams;

import java.util.Map;
import java.util.Objects;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Lets a stage write and forward at the last moment of each transaction, so that it need not do so for every record.
 *
 * <p>Streams has no public call for this. It does flush every cached store before any commit, those of a rebalance and
 * a shutdown included, so this poses as one. It is the only class that uses Streams' internals. Should a new version
 * stop calling it, the linker would publish nothing, and every test of the topology would fail.
 */
final class CommitHook implements StateStore, CachedStateStore<Void, Void> {
    private final String name;
    private boolean open;
    private @Nullable Runnable action;

    private CommitHook(String name) {
        this.name = name;
    }

    /** A store that holds nothing, and has no changelog. */
    static StoreBuilder<CommitHook> named(String name) {
        return new Builder(name);
    }

    /** Has an action run before each commit, as a punctuator of the processor that is being initialised would. */
    static void register(ProcessorContext<?, ?> context, String name, Runnable action) {
        InternalProcessorContext<?, ?> internal = (InternalProcessorContext<?, ?>) context;
        ProcessorNode<?, ?, ?, ?> node = Objects.requireNonNull(internal.currentNode());
        CommitHook hook = context.getStateStore(name);
        hook.action = () -> {
            ProcessorNode<?, ?, ?, ?> outerNode = internal.currentNode();
            ProcessorRecordContext outerRecord = internal.recordContext();
            internal.setCurrentNode(node);
            internal.setRecordContext(
                    new ProcessorRecordContext(context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
            try {
                action.run();
            } finally {
                internal.setCurrentNode(outerNode);
                internal.setRecordContext(outerRecord);
            }
        };
    }

    @Override
    public void flushCache() {
        if (action != null) {
            action.run();
        }
    }

    @Override
    public void clearCache() {
        action = null;
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public void close() {
        action = null;
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    private record Builder(String name) implements StoreBuilder<CommitHook> {
        @Override
        public CommitHook build() {
            return new CommitHook(name);
        }

        @Override
        public StoreBuilder<CommitHook> withCachingEnabled() {
            return this;
        }

        @Override
        public StoreBuilder<CommitHook> withCachingDisabled() {
            return this;
        }

        @Override
        public StoreBuilder<CommitHook> withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException(name + " has nothing to log");
        }

        @Override
        public StoreBuilder<CommitHook> withLoggingDisabled() {
            return this;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }
    }
}
