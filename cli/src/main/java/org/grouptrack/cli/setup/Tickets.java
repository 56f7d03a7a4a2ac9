package org.grouptrack.cli.setup;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * The one-time tokens of the printed addresses. A browser trades one for the key that the API needs, so an address that
 * stays in a history or on a screen gives nobody access.
 */
final class Tickets {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final String key = random();
    private final List<String> spent = new ArrayList<>();
    private String current = random();

    /** The bearer token of the API. */
    String key() {
        return key;
    }

    /** The one token that has not been used. */
    synchronized String current() {
        return current;
    }

    /** Whether a token was ever printed. That is enough for the empty page, so that a browser can reload it. */
    synchronized boolean wasIssued(String token) {
        return equal(current, token) || spent.stream().anyMatch(old -> equal(old, token));
    }

    /** Uses the current token up, if that is the one given, and makes the next. */
    synchronized boolean spend(String token) {
        if (!equal(current, token)) {
            return false;
        }
        spent.add(current);
        current = random();
        return true;
    }

    private static boolean equal(String known, String given) {
        return MessageDigest.isEqual(known.getBytes(StandardCharsets.UTF_8), given.getBytes(StandardCharsets.UTF_8));
    }

    private static String random() {
        byte[] bytes = new byte[24];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
