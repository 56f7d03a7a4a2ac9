package org.grouptrack.service.access;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Puts a file fault in words, since the JDK's messages often only repeat the path. */
final class FileFaults {
    private FileFaults() {}

    static String describe(IOException fault) {
        if (fault instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (fault instanceof AccessDeniedException) {
            return "permission denied";
        }
        return String.valueOf(fault instanceof FileSystemException known ? known.getReason() : fault.getMessage());
    }
}
