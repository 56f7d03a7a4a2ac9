package org.grouptrack.linker.state;

import com.google.protobuf.MessageLite;
import java.util.ArrayList;
import java.util.List;
import org.grouptrack.linker.state.internal.RecordFormat;

/**
 * The records that changed since the last save. A record is encoded when it is saved, however often it changed, and
 * one that came and went between two saves costs nothing.
 */
public final class Changes {
    /** Each record that is {@link Stored#listed}, at least once, among some that have been deleted since. */
    private final List<Stored> changed = new ArrayList<>();

    private final List<String> deleted = new ArrayList<>();
    private int stale;

    public void created(Stored record) {
        record.unsaved = true;
        changed(record);
    }

    public void changed(Stored record) {
        if (!record.listed) {
            record.listed = true;
            changed.add(record);
        }
    }

    public void deleted(Stored record) {
        if (!record.unsaved) {
            deleted.add(record.key());
        }
        if (record.listed) {
            record.listed = false;
            // A machine that is never saved must not hold on to all that it has forgotten.
            if (2 * ++stale > changed.size()) {
                changed.removeIf(other -> !other.listed);
                stale = 0;
            }
        }
    }

    /** Deletions come first, since a key may have been given to a new record. */
    public void saveTo(StateStore store) {
        if (changed.isEmpty() && deleted.isEmpty()) {
            return;
        }
        deleted.forEach(store::delete);
        for (Stored record : changed) {
            if (record.listed) {
                store.put(record.key(), encode(record));
                record.listed = false;
                record.unsaved = false;
            }
        }
        changed.clear();
        deleted.clear();
        stale = 0;
    }

    @SuppressWarnings("deprecation")
    private static byte[] encode(Stored record) {
        MessageLite message = record.toMessage();
        if (message != null) {
            return RecordFormat.encode(message);
        }
        RecordWriter out = new RecordWriter();
        record.write(out);
        return out.toBytes();
    }
}
