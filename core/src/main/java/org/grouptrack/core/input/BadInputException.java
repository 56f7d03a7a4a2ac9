package org.grouptrack.core.input;

/** The user's input is wrong. The message is complete, is shown without a stack trace and ends in exit status 2. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        super(message);
    }

    /** A fault in a file as a whole. */
    public static BadInputException in(Object file, String cause) {
        return new BadInputException(file + ": " + cause);
    }

    /** A fault on one line of a file, counted from 1. */
    public static BadInputException at(Object file, long line, String cause) {
        return new BadInputException(file + ", line " + line + ": " + cause);
    }
}
