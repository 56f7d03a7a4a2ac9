package org.grouptrack.groups.heads;

/**
 * Where one person looks at one time: a result, or a label.
 *
 * @param degrees counter-clockwise from +x
 */
public record HeadDirection(String track, double seconds, double degrees) {
    public HeadDirection {
        if (!Double.isFinite(seconds) || !Double.isFinite(degrees)) {
            throw new IllegalArgumentException("the direction " + degrees + " at " + seconds + " s is not finite");
        }
    }
}
