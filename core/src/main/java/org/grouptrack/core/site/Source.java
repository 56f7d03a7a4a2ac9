package org.grouptrack.core.site;

/**
 * What a camera's agent reads.
 *
 * @param location a path, already resolved against the site file's folder
 */
public record Source(Kind kind, String location) {
    /** The form of the input. */
    public enum Kind {
        OBSERVATIONS,
        TRACKS
    }
}
