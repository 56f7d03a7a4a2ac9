package org.grouptrack.groups.detection;

/**
 * Two neighbours and their surroundings: all that a cue may read.
 *
 * @param standing from 0 for two who walk, or came here together, to 1 for two who are only known to stand here
 * @param spacingMetres how far apart companions walk in this scene
 * @param density the number of other people within reach of each, on average
 * @param chainMetres the widest gap in the best chain of neighbours between the two
 * @param directness from 0 to 1, how much the pair's score counts. It falls when others stand between them, since the
 *     many distant pairs of a large group would otherwise outvote the near ones and cut it up.
 */
record Pair(
        SharedWalk walk,
        SharedSpace space,
        double standing,
        double spacingMetres,
        double density,
        double chainMetres,
        double directness) {
    double spacings(double metres) {
        return metres / spacingMetres;
    }
}
