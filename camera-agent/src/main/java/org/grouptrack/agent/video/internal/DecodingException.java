package org.grouptrack.agent.video.internal;

/** A stream cannot be opened or read. The message gives the cause and never the address, which may hold a password. */
public final class DecodingException extends Exception {
    private static final long serialVersionUID = 1L;

    DecodingException(String cause) {
        super(cause);
    }
}
