package org.grouptrack.linker.streams;

import com.google.protobuf.ByteString;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.grouptrack.v1.linker.JournalPage;

/**
 * The updates that a zone's machine has taken since it was last saved. Storing them in a few pages is much cheaper than
 * storing every visit that they changed, which the next window changes again. Taking an update asks nothing of the
 * model, so taking them again gives the same state even after the model was changed.
 */
final class Journal {
    /** Bounds the work of a restart, while a zone waits for a camera and solves nothing. */
    private static final int MAX_PAGES = 256;

    private final Shelf shelf;
    private final List<ByteString> unwritten = new ArrayList<>();
    private int pages;

    /** Opens the stored journal, and gives its updates in order. */
    Journal(Shelf shelf, Consumer<ByteString> replay) {
        this.shelf = shelf;
        shelf.scan("", Integer.MAX_VALUE, (key, value) -> {
            Shelf.parse(value, JournalPage.parser()).getVisitUpdatesList().forEach(replay);
            pages++;
        });
    }

    void add(ByteString update) {
        unwritten.add(update);
    }

    boolean isFull() {
        return pages >= MAX_PAGES;
    }

    /** Stores what was added since the last call. */
    void write() {
        JournalPage.Builder page = JournalPage.newBuilder();
        int bytes = 0;
        for (ByteString update : unwritten) {
            if (bytes > 0 && bytes + update.size() > ZoneBatches.MAX_BYTES) {
                shelf.put(key(pages++), page.build());
                page.clear();
                bytes = 0;
            }
            page.addVisitUpdates(update);
            bytes += update.size();
        }
        if (bytes > 0) {
            shelf.put(key(pages++), page.build());
        }
        unwritten.clear();
    }

    /** Empties it, because the machine has been saved. */
    void clear() {
        while (pages > 0) {
            shelf.delete(key(--pages));
        }
        unwritten.clear();
    }

    /** Keys sort as their numbers do. */
    private static String key(int page) {
        return String.format(Locale.ROOT, "%010d", page);
    }
}
