package org.grouptrack.linker.state;

import java.util.Map;

/** Where a state machine saves the records that changed. Each machine has its own space of keys. */
public interface StateStore {
    void put(String key, byte[] value);

    /** Removes a record, which need not exist. */
    void delete(String key);

    /** A store that writes through to a map. */
    static StateStore backedBy(Map<String, byte[]> records) {
        return new StateStore() {
            @Override
            public void put(String key, byte[] value) {
                records.put(key, value);
            }

            @Override
            public void delete(String key) {
                records.remove(key);
            }
        };
    }
}
