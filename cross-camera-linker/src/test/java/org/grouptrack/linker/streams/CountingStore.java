package org.grouptrack.linker.streams;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/** A Streams store without a changelog, which counts the records that are read from it and written to it. */
final class CountingStore {
    long reads;
    long writes;
    private final KeyValueStore<String, byte[]> store;

    private CountingStore(KeyValueStore<String, byte[]> store) {
        this.store = store;
    }

    static CountingStore inMemory() {
        return new CountingStore(open(Stores.inMemoryKeyValueStore("zones"), new MockProcessorContext<>()));
    }

    static KeyValueStore<String, byte[]> open(KeyValueBytesStoreSupplier kind, MockProcessorContext<?, ?> context) {
        KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(kind, Serdes.String(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(context.getStateStoreContext(), store);
        return store;
    }

    @SuppressWarnings("unchecked")
    KeyValueStore<String, byte[]> counted() {
        return counting(KeyValueStore.class, store);
    }

    List<String> keys() {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all = store.all()) {
            all.forEachRemaining(record -> keys.add(record.key));
        }
        return keys;
    }

    private <T> T counting(Class<T> type, Object target) {
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, args) -> {
            reads += List.of("get", "next").contains(method.getName()) ? 1 : 0;
            writes += method.getName().equals("put") ? 1 : 0;
            Object result = method.invoke(target, args);
            return result instanceof KeyValueIterator ? counting(KeyValueIterator.class, result) : result;
        }));
    }
}
