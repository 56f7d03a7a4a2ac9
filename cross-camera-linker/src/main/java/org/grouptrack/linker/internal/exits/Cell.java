package org.grouptrack.linker.internal.exits;

import org.grouptrack.core.domain.Vec2;

/** A square of the ground. */
record Cell(long column, long row) {
    static Cell of(Vec2 point, double metres) {
        return new Cell((int) Math.floor(point.x() / metres), (int) Math.floor(point.y() / metres));
    }
}
