package org.grouptrack.cli.roles;

/** A command that should not wait for ever has given up on an outside cluster. The message is complete. */
final class ClusterUnreachableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ClusterUnreachableException(String message) {
        super(message);
    }
}
