package org.grouptrack.agent.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.grouptrack.core.input.BadInputException;
import org.jspecify.annotations.Nullable;

/** The lines of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, with any line ending. */
public final class TextFile implements AutoCloseable {
    /** Room for an observation with thousands of SIFT descriptors, yet harmless to a small heap. */
    public static final int MAX_LINE_CHARS = 4 << 20;

    private static final char BYTE_ORDER_MARK = 0xFEFF;
    private static final char UNDECODABLE = 0xFFFD;
    private static final char DOS_END_OF_FILE = 0x1A;

    private final Path file;
    private final Reader reader;
    private final char[] buffer = new char[1 << 14];
    private int position;
    private int filled;
    private boolean afterReturn;
    private long lineNumber;

    private TextFile(Path file, Reader reader) {
        this.file = file;
        this.reader = reader;
    }

    public static TextFile open(Path file) {
        if (Files.isDirectory(file)) {
            throw BadInputException.in(file, "this is a folder, not a file");
        }
        try {
            InputStream in = new BufferedInputStream(Files.newInputStream(file)) {
                @Override
                public int available() {
                    // A pipe opened through a channel fails when it is asked.
                    return 0;
                }
            };
            in.mark(4);
            byte[] head = new byte[4];
            int length = 0;
            for (int next; length < head.length && (next = in.read()) >= 0; length++) {
                head[length] = (byte) next;
            }
            in.reset();
            return new TextFile(file, new InputStreamReader(in, encoding(head, length)));
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** A whole small file, with {@code \n} for every line ending. */
    public static String readAll(Path file, int maxChars) {
        StringBuilder text = new StringBuilder();
        try (TextFile lines = open(file)) {
            for (String line = lines.nextLine(); line != null; line = lines.nextLine()) {
                if (text.append(line).append('\n').length() > maxChars) {
                    throw lines.error("the file is longer than the limit of " + maxChars + " characters");
                }
            }
        }
        return text.toString();
    }

    /** Without a mark, the zero bytes of a leading ASCII character give UTF-16 away. */
    private static Charset encoding(byte[] head, int length) {
        int first = (head[0] & 0xFF) << 8 | (head[1] & 0xFF);
        int second = (head[2] & 0xFF) << 8 | (head[3] & 0xFF);
        if (length == 4 && first == 0xFFFE && second == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (length == 4 && first == 0 && second == 0xFEFF) {
            return Charset.forName("UTF-32BE");
        }
        if (length >= 2 && (first == 0xFFFE || (head[0] != 0 && head[1] == 0))) {
            return StandardCharsets.UTF_16LE;
        }
        if (length >= 2 && (first == 0xFEFF || (head[0] == 0 && head[1] != 0))) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    /** The next line without its ending, or null after the last. */
    public @Nullable String nextLine() {
        StringBuilder line = new StringBuilder();
        lineNumber++;
        for (int next = nextChar(); next >= 0; next = nextChar()) {
            if (next == '\n') {
                return line.toString();
            }
            if ((next != BYTE_ORDER_MARK || !line.isEmpty())
                    && line.append((char) next).length() > MAX_LINE_CHARS) {
                throw error("the line is longer than the limit of " + MAX_LINE_CHARS + " characters");
            }
        }
        return line.isEmpty() ? null : line.toString();
    }

    /** Between lines, passes over blank space and tells the next character without taking it; -1 after the last. */
    int peek() {
        while ((position < filled || fill())
                && (Character.isWhitespace(buffer[position]) || buffer[position] == BYTE_ORDER_MARK)) {
            char blank = buffer[position++];
            lineNumber += blank == '\r' || (blank == '\n' && !afterReturn) ? 1 : 0;
            afterReturn = blank == '\r';
        }
        return position < filled ? buffer[position] : -1;
    }

    /** Counts the line on which reading by characters begins. */
    void beginLine() {
        lineNumber++;
    }

    /** The next character of a text that is not read by lines, or -1 after the last. */
    int nextCounted() {
        int next = nextChar();
        lineNumber += next == '\n' ? 1 : 0;
        return next;
    }

    /** Any line ending comes as one {@code \n}. */
    private int nextChar() {
        while (position < filled || fill()) {
            char next = buffer[position++];
            boolean endsPair = afterReturn && next == '\n';
            afterReturn = next == '\r';
            if (next == 0) {
                throw error("this is not a text file; export it as plain text");
            }
            if (next == UNDECODABLE) {
                throw error("the text is not UTF-8 or UTF-16; save the file as UTF-8");
            }
            if (!endsPair && next != DOS_END_OF_FILE) {
                return afterReturn ? '\n' : next;
            }
        }
        return -1;
    }

    private boolean fill() {
        try {
            position = 0;
            filled = Math.max(0, reader.read(buffer));
            return filled > 0;
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** The number of the line last read, from 1. */
    public long lineNumber() {
        return lineNumber;
    }

    /** A fault on the line last read. */
    public BadInputException error(String cause) {
        return BadInputException.at(file, lineNumber, cause);
    }

    private static BadInputException unreadable(Path file, IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return BadInputException.in(file, "no such file");
        }
        return BadInputException.in(
                file,
                failure instanceof AccessDeniedException
                        ? "permission denied"
                        : "cannot be read: " + failure.getMessage());
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
