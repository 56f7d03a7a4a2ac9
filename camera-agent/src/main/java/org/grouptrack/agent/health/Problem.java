package org.grouptrack.agent.health;

/**
 * Something that is wrong with a camera just now.
 *
 * @param detail a phrase for the operator that stands on its own and holds no password
 */
public record Problem(Kind kind, String detail) {
    /** Each has a namesake in the protocol's {@code CameraProblem.Kind}. */
    public enum Kind {
        /** A live camera gives no pictures. Its status is then idle. */
        NO_PICTURES,
        /** The camera refuses the user name or password. Its status is then idle. */
        PASSWORD_REFUSED,
        /** Frames that were due for analysis were lost. The agent derives this from a video source's counts. */
        FRAMES_DROPPED,
        /** Fewer frames are analysed than was set, because the machine is busy. */
        RATE_LOWERED,
        /** Messages were unreadable, late or too many. The agent derives this from a DeepStream source's counts. */
        MESSAGES_SKIPPED,
        /** The camera shows another view than it did, so its calibration is stale. */
        VIEW_CHANGED,
        /** The connection is encrypted, but the camera's certificate is not checked. */
        CERTIFICATE_UNCHECKED
    }
}
