package org.grouptrack.core.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The rules for names and ids that users choose, and how users' text appears in messages. */
public final class Names {
    /** Longer than any UUID or URL-like key that a source would use. */
    public static final int MAX_ID_CHARS = 256;

    private static final int MAX_TITLE_CHARS = 120;
    private static final int QUOTED_CHARS = 60;
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");
    private static final Pattern FORMULA = Pattern.compile("[=@].*|[+-].*[(|!].*");
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");

    private Names() {}

    /** Checks the id of a camera or a zone, which becomes part of keys, file names and addresses. */
    public static String requireName(String what, String name) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    what + " " + quote(name)
                            + " breaks the naming rule: 1 to 64 ASCII letters, digits, '_', '.' or '-', starting with a letter or digit");
        }
        return name;
    }

    /** Checks the name of an area or a rule, which is only ever shown as text. */
    public static String requireTitle(String what, String title) {
        if (title.isBlank()
                || title.length() > MAX_TITLE_CHARS
                || CONTROL.matcher(title).find()) {
            throw new IllegalArgumentException(
                    what + " must be one line of 1 to " + MAX_TITLE_CHARS + " characters, but is " + quote(title));
        }
        return title;
    }

    /** Checks the id of a track or an observation, which result files repeat exactly as given. */
    public static String requireId(String what, String id) {
        if (id.isEmpty() || id.length() > MAX_ID_CHARS) {
            throw new IllegalArgumentException(
                    what + " must have 1 to " + MAX_ID_CHARS + " characters, but has " + id.length());
        }
        if (!isPlain(id) && (CONTROL.matcher(id).find() || FORMULA.matcher(id).matches())) {
            throw new IllegalArgumentException(
                    what + " " + quote(id)
                            + " breaks the naming rule: no control characters, and nothing that a spreadsheet would run as a formula");
        }
        return id;
    }

    /** Printable ASCII that starts with a letter or a digit, as nearly all ids are, needs no pattern. */
    private static boolean isPlain(String id) {
        for (int i = 0; i < id.length(); i++) {
            if (id.charAt(i) < ' ' || id.charAt(i) > '~') {
                return false;
            }
        }
        return Character.isLetterOrDigit(id.charAt(0));
    }

    /** Text in quotes, shortened and on one line, for a message. */
    public static String quote(String text) {
        String shown = text.length() > QUOTED_CHARS ? text.substring(0, QUOTED_CHARS) + "..." : text;
        return "'" + CONTROL.matcher(shown).replaceAll("?") + "'";
    }

    /** The end of a message about an unknown word: the nearest known one, or else all of them. */
    public static String suggestion(String word, Collection<String> known) {
        String typed = word.substring(0, Math.min(word.length(), QUOTED_CHARS)).toLowerCase(Locale.ROOT);
        LevenshteinDistance edits = LevenshteinDistance.getDefaultInstance();
        Comparator<String> nearest = Comparator.comparing(other -> edits.apply(typed, other.toLowerCase(Locale.ROOT)));
        return known.stream()
                .min(nearest)
                .filter(best -> edits.apply(typed, best.toLowerCase(Locale.ROOT)) <= Math.max(2, best.length() / 3))
                .map(best -> "; did you mean '" + best + "'?")
                .orElse(
                        known.isEmpty()
                                ? ""
                                : "; expected one of "
                                        + String.join(
                                                ", ", known.stream().limit(20).toList()));
    }
}
