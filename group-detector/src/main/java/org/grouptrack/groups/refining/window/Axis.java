package org.grouptrack.groups.refining.window;

/** The four numbers of a box, each filtered alone. Sizes are logarithms, so that their errors are relative. */
enum Axis {
    X,
    Y,
    LOG_WIDTH,
    LOG_HEIGHT;

    boolean isPosition() {
        return this == X || this == Y;
    }
}
