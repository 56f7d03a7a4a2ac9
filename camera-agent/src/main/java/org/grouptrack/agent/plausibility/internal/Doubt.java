package org.grouptrack.agent.plausibility.internal;

import java.util.Locale;

/**
 * A reason to think that input is wrong.
 *
 * @param kind the same for doubts that differ only in their figures
 * @param text what was seen, its likely cause, and how to state what is meant
 * @param isAbsurd whether no scene of people could give it; otherwise it is only unusual
 */
public record Doubt(String kind, String text, boolean isAbsurd) {
    /** A doubt that is known by the words before the first colon of its text. */
    static Doubt of(boolean isAbsurd, String format, Object... figures) {
        return new Doubt(format.split(":", 2)[0], String.format(Locale.ROOT, format, figures), isAbsurd);
    }
}
