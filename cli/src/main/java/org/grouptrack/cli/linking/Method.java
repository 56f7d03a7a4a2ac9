package org.grouptrack.cli.linking;

/** How observations are linked. */
enum Method {
    /** GroupTrack's two levels, as the live job runs them. */
    DEFAULT,
    /** The flat clustering of Solera et al. (2017), as a baseline. */
    PAPER
}
