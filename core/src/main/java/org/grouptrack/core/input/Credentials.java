package org.grouptrack.core.input;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps the passwords in camera addresses out of messages. */
public final class Credentials {
    /** Up to the last @, because people paste passwords that hold @, / or spaces without escaping them. */
    private static final Pattern USER_INFO = Pattern.compile("(?i)([a-z]{2}:/{1,2})[^\\r\\n]*@");

    /** Some cameras take the password as a parameter of the path. */
    private static final Pattern PARAMETER =
            Pattern.compile("(?i)((?:pass(?:word|wd)?|pwd|pas|token|secret|key|auth)=)[^&;\\s]*");

    private Credentials() {}

    /** A text with the user, the password and any secret parameter of each address replaced by stars. */
    public static String hide(String text) {
        return PARAMETER.matcher(USER_INFO.matcher(text).replaceAll("$1***@")).replaceAll("$1***");
    }

    /** A text with a function's result in place of the value of each secret parameter. */
    public static String replaceParameters(String text, UnaryOperator<String> replacement) {
        return PARAMETER
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(found.group(1)
                        + replacement.apply(
                                found.group().substring(found.group(1).length()))));
    }
}
