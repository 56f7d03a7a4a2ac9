package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One set of people, for as long as they keep together without a real change. It is made afresh for each window. */
final class Company {
    /** In order of their ids. */
    final List<Person> people;

    /** Whether a later company has taken some of its people. */
    boolean ended;

    /** The identity that it has, once one is known. */
    @Nullable
    String identityId;

    /** The times that its people spent in it. */
    final List<Presence> presences = new ArrayList<>();

    Company(List<Person> people) {
        this.people = people;
    }

    List<String> personIds() {
        String[] ids = new String[people.size()];
        Arrays.setAll(ids, i -> people.get(i).id());
        return List.of(ids);
    }

    /** The most of its people that were in view at once. */
    int size() {
        int size = 1;
        for (Presence joining : presences) {
            double time = joining.start();
            int inView = 0;
            for (Presence other : presences) {
                inView += other.start() <= time && time < other.end() ? 1 : 0;
            }
            size = Math.max(size, inView);
        }
        return Math.min(size, people.size());
    }
}
