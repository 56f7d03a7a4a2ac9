package org.grouptrack.linker.state;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/**
 * The records that changed since the last save. A record is encoded when it is saved, however often it changed, and
 * one that came and went between two saves costs nothing.
 */
public final class Changes {
    private Map<String, Stored> changed = new LinkedHashMap<>();
    private Set<String> neverSaved = new HashSet<>();
    private Set<String> deleted = new LinkedHashSet<>();

    public void created(Stored record) {
        if (!deleted.remove(record.key())) {
            neverSaved.add(record.key());
        }
        changed(record);
    }

    public void changed(Stored record) {
        if (!record.listed) {
            record.listed = true;
            changed.put(record.key(), record);
        }
    }

    public void deleted(Stored record) {
        record.listed = false;
        changed.remove(record.key());
        if (!neverSaved.remove(record.key())) {
            deleted.add(record.key());
        }
    }

    public void saveTo(StateStore store) {
        if (changed.isEmpty() && deleted.isEmpty()) {
            return;
        }
        deleted.forEach(store::delete);
        RecordWriter out = new RecordWriter();
        changed.forEach((key, record) -> {
            record.write(out.restart());
            store.put(key, out.toBytes());
        });
        changed.values().forEach(record -> record.listed = false);
        // Clearing would cost as much as the largest table so far, at every save.
        changed = new LinkedHashMap<>();
        neverSaved = new HashSet<>();
        deleted = new LinkedHashSet<>();
    }
}
