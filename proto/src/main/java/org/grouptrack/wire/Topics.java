package org.grouptrack.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;

/**
 * The names of one site's topics. They start with the site's name, so that sites can share a cluster.
 *
 * @param prefix what every topic, consumer group and transaction of the site starts with, before a dot
 */
public record Topics(String prefix) {
    /** The largest observation, heartbeat or tracklet that is sent or accepted. */
    public static final int MAX_RECORD_BYTES = 4 << 20;

    /** The largest batch that a topic takes; the linker's own records may pool several observations. */
    public static final int MAX_BATCH_BYTES = 4 * MAX_RECORD_BYTES;

    /**
     * The key of a tombstone that now and then goes to each partition of the identities and visits topics. Kafka
     * closes a segment only when a record arrives, and cleans closed segments only. No id equals it.
     */
    public static final String SEGMENT_ROLL_KEY = "~";

    private static final int MAX_NAME_LENGTH = 64;

    /** The topics of a site. A name that Kafka cannot hold is simplified, and kept distinct by a digest. */
    public static Topics of(String site) {
        String plain = site.replaceAll("[^A-Za-z0-9-]+", "-");
        if (plain.equals(site) && site.length() <= MAX_NAME_LENGTH) {
            return new Topics("grouptrack." + site);
        }
        String digest = UUID.nameUUIDFromBytes(site.getBytes(UTF_8)).toString().substring(0, 8);
        return new Topics("grouptrack." + plain.substring(0, Math.min(plain.length(), MAX_NAME_LENGTH)) + "-" + digest);
    }

    /** Camera id to {@code Tracklet}. */
    public String tracklets() {
        return prefix + ".tracklets";
    }

    /** Camera id to {@code CameraRecord}: observations and heartbeats. */
    public String observations() {
        return prefix + ".observations";
    }

    /** Identity id to {@code Identity}, compacted. */
    public String identities() {
        return prefix + ".identities";
    }

    /** Visit id to {@code Visit}, compacted. */
    public String visits() {
        return prefix + ".visits";
    }

    /** Zone to {@code IdentityEvent}. */
    public String identityEvents() {
        return prefix + ".identity-events";
    }

    /** Camera id to {@code CameraStatus}, compacted. */
    public String cameras() {
        return prefix + ".cameras";
    }

    /** Camera id to {@code RejectedRecord}. */
    public String rejected() {
        return prefix + ".rejected";
    }

    /** Zone to {@code Erasure}. */
    public String erasures() {
        return prefix + ".erasures";
    }

    /** Alert id to {@code Alert}, compacted. Only a site with rules has it. */
    public String alerts() {
        return prefix + ".alerts";
    }

    /** Zone to how far the rules have looked at it, compacted. It is no interface for other programs. */
    public String alertProgress() {
        return prefix + ".alert-progress";
    }

    /** The linker's Kafka Streams application id, which its internal topics start with. */
    public String linkerApplication() {
        return prefix + ".linker";
    }
}
