package org.grouptrack.linker.identity;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.grouptrack.core.domain.Observation;

/** Derives ids from the input, so that a replay gives the same ones. They hold 80 bits of a SHA-256 digest. */
public final class Ids {
    private static final int DIGEST_BYTES = 10;

    private static final ThreadLocal<MessageDigest> SHA_256 = ThreadLocal.withInitial(Ids::sha256);

    private Ids() {}

    /** The id of the visit that an observation starts. The time tells apart ids from a counter that restarted. */
    public static String ofVisit(Observation first) {
        return "v" + digest(first.camera() + '\n' + first.id() + '\n' + Double.doubleToLongBits(first.start()));
    }

    /** The id of what begins with one member of a visit. */
    public static String ofPart(String visitId, String track, double start) {
        return "v" + digest(visitId + '\n' + track + '\n' + Double.doubleToLongBits(start));
    }

    /**
     * The id under which an erased visit goes on. It derives from what is seen next, and so not from the erased id.
     *
     * @param erasures how often the visit has been erased
     */
    public static String ofVisitAfterErasure(Observation next, int erasures) {
        return "v" + digest(ofVisit(next) + '\n' + erasures);
    }

    /** The id of the person who is first seen in a track or a visit. */
    public static String ofPerson(String firstId) {
        return "p" + firstId.substring(1);
    }

    /**
     * The id under which an erased visit went on in format version 1.
     *
     * @deprecated anybody can compute it from the erased id; use {@link #ofVisitAfterErasure(Observation, int)}
     */
    @Deprecated
    public static String ofVisitAfterErasure(String visitId) {
        return "v" + digest(visitId);
    }

    /** The id of the identity that a visit starts. */
    public static String ofIdentity(String visitId) {
        return "g" + visitId.substring(1);
    }

    private static String digest(String text) {
        byte[] digest = SHA_256.get().digest(text.getBytes(StandardCharsets.UTF_8));
        return HexFormat.of().formatHex(digest, 0, DIGEST_BYTES);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
