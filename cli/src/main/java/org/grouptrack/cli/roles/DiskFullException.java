package org.grouptrack.cli.roles;

import java.nio.file.Path;

/** The disk of a data folder has no room left. The message is complete. */
final class DiskFullException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DiskFullException(Path folder, long freeBytes, boolean temporary) {
        super(folder + ": the disk is full, with " + (freeBytes >> 20) + " MB left; "
                + (temporary
                        ? "make room, or name a folder on another disk with --data"
                        : "what is stored is kept, so make room and start again"));
    }
}
