package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one window has worked out about some of the zone's objects. Each object remembers its place in the list, since
 * a hash table for a large zone costs a cache miss at every use. An object can be in one list at a time.
 */
final class Notes<T> {
    private final List<Subject> subjects = new ArrayList<>();
    private final List<T> notes = new ArrayList<>();

    /** Something that a window makes a note on. */
    interface Subject {
        /** Its place in the last list that had it. */
        int place();

        void setPlace(int place);
    }

    @Nullable
    T on(Subject subject) {
        int place = subject.place();
        return place < subjects.size() && subjects.get(place) == subject ? notes.get(place) : null;
    }

    void put(Subject subject, T note) {
        subject.setPlace(subjects.size());
        subjects.add(subject);
        notes.add(note);
    }
}
