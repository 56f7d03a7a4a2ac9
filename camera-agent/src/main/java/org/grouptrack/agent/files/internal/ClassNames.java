package org.grouptrack.agent.files.internal;

import java.util.Locale;
import java.util.Set;

/** What detectors and labelling tools call people. */
public final class ClassNames {
    private static final Set<String> PERSON =
            Set.of("person", "persons", "people", "pedestrian", "pedestrians", "human");

    private ClassNames() {}

    public static boolean isPerson(String name) {
        return PERSON.contains(name.strip().toLowerCase(Locale.ROOT));
    }
}
