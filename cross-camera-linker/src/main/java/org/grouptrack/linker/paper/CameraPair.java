package org.grouptrack.linker.paper;

/** Two cameras in either order, or one camera twice: the key of a block in the orthogonal encoding of equation 4. */
record CameraPair(String first, String second) {
    static CameraPair of(String one, String other) {
        return one.compareTo(other) <= 0 ? new CameraPair(one, other) : new CameraPair(other, one);
    }
}
