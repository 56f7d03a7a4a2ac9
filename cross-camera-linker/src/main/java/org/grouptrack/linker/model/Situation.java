package org.grouptrack.linker.model;

import java.util.Locale;
import org.grouptrack.core.domain.GroundMode;

/** How two cameras relate. Different cues are present in each case, so each has its own shared block of weights. */
public enum Situation {
    /** One camera. */
    WITHIN,
    /** Two cameras on one ground plane. */
    ACROSS,
    /** Two cameras whose positions do not compare. */
    UNCALIBRATED;

    public static Situation of(String first, String second, GroundMode ground) {
        if (first.equals(second)) {
            return WITHIN;
        }
        return ground == GroundMode.SHARED ? ACROSS : UNCALIBRATED;
    }

    /** The name of this situation's block in a model. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
