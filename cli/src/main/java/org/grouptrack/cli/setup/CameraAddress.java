package org.grouptrack.cli.setup;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grouptrack.agent.video.FrameSource;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;

/**
 * A camera's address, with its login apart. The user and the password are as they stand in an address: escaped, or a
 * reference such as {@code ${env:NAME}}.
 *
 * @param place the address without its login, or the path of a recording. Its parameters may hold secrets
 */
record CameraAddress(String place, String user, String password) {
    private static final String REFERENCE = "\\$\\{(?:env|file):[^}]+}";
    private static final String HIDDEN = "***";

    /** Up to the last @, because people paste passwords without escaping them. */
    private static final Pattern LOGIN =
            Pattern.compile("(?is)([a-z][a-z0-9+.-]+://)((?:" + REFERENCE + "|[^:/])*+)(?::(.*))?@([^@]*)");

    /** Some cameras join their parameters with underscores. */
    private static final Pattern NEXT_PARAMETER = Pattern.compile("(?=_(?:channel|stream)=)");

    static CameraAddress parse(String text) {
        Matcher parts = LOGIN.matcher(text);
        return parts.matches() && !isAmbiguous(text)
                ? new CameraAddress(
                        parts.group(1) + parts.group(4), parts.group(2), Objects.requireNonNullElse(parts.group(3), ""))
                : new CameraAddress(text, "", "");
    }

    /** Whether an @ follows a slash, so that it may end a password or be part of the path. */
    static boolean isAmbiguous(String text) {
        return FrameSource.isAddress(text) && text.replaceAll(REFERENCE, "").matches("(?s).*?://.*/.*@.*");
    }

    /** What the site file says in place of the secret that an environment variable holds. */
    static String inVariable(String name) {
        if (!name.matches("[A-Za-z_]\\w*")) {
            throw new BadInputException(
                    "a variable's name has letters, digits and '_', as GATE_PASSWORD does; the secret itself does not go here");
        }
        return "${env:" + name + "}";
    }

    /** The variable that a reference names; empty for anything else. */
    static String variableOf(String reference) {
        return reference.matches("\\$\\{env:\\w+}") ? reference.substring(6, reference.length() - 1) : "";
    }

    boolean isStream() {
        return FrameSource.isAddress(place);
    }

    /** The place, with stars for each secret parameter. */
    String shownPlace() {
        return isAmbiguous(place)
                ? Credentials.hide(place)
                : withSecrets(secret -> HIDDEN).place();
    }

    String shownUser() {
        return unescape(user);
    }

    /** Whether a password or a secret parameter stands in the address itself. */
    boolean holdsSecret() {
        return !withSecrets(secret -> HIDDEN).equals(this);
    }

    CameraAddress withUser(String typed) {
        boolean same = typed.equals(shownUser());
        if (!same && typed.contains(":") && !typed.matches(REFERENCE)) {
            throw new BadInputException("a user name has no ':'; give the password in its own field");
        }
        String escaped = URLEncoder.encode(typed, StandardCharsets.UTF_8).replace("+", "%20");
        return new CameraAddress(place, same ? user : typed.matches(REFERENCE) ? typed : escaped, password);
    }

    CameraAddress withPassword(String other) {
        return new CameraAddress(place, user, other);
    }

    /** This address with the secret parameters of an earlier one wherever it has stars. */
    CameraAddress unhidden(CameraAddress earlier) {
        Deque<String> secrets = new ArrayDeque<>();
        replaceParameters(earlier.place, secret -> {
            secrets.add(secret);
            return secret;
        });
        String whole = replaceParameters(place, secret -> {
            String old = secrets.poll();
            return secret.equals(HIDDEN) && old != null ? old : secret;
        });
        return new CameraAddress(whole, user, password);
    }

    /** This address with a function's result in place of each secret that it holds itself, which the function gets unescaped. */
    CameraAddress withSecrets(UnaryOperator<String> replacement) {
        if (!isStream()) {
            return this;
        }
        return new CameraAddress(
                replaceParameters(place, secret -> replacement.apply(unescape(secret))),
                user,
                password.isEmpty() || password.matches(REFERENCE) ? password : replacement.apply(unescape(password)));
    }

    private static String replaceParameters(String place, UnaryOperator<String> replacement) {
        return Credentials.replaceParameters(place, value -> {
            String secret = NEXT_PARAMETER.split(value, 2)[0];
            return secret.isEmpty()
                            || secret.matches("\\$\\{(env|file):.*")
                            || NEXT_PARAMETER.matcher(value).lookingAt()
                    ? value
                    : replacement.apply(secret) + value.substring(secret.length());
        });
    }

    private static String unescape(String text) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException notEscaped) {
            return text;
        }
    }

    /** The whole address, for the site file. */
    String text() {
        if (user.isEmpty() && password.isEmpty()) {
            return place;
        }
        int host = place.indexOf("://") + 3;
        return place.substring(0, host) + user + (password.isEmpty() ? "" : ":" + password) + "@"
                + place.substring(host);
    }

    @Override
    public String toString() {
        return shownPlace();
    }
}
