package org.grouptrack.agent.files;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.grouptrack.core.input.BadInputException;

/**
 * Writes a result whole or not at all: into a neighbouring file that then takes the result's place. Missing folders are
 * created. A pipe or a device, such as {@code /dev/stdout}, is written directly.
 */
public final class OutputFile {
    /** Produces the content of a result in some sink. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T sink) throws IOException;
    }

    private OutputFile() {}

    /** Writes UTF-8 text. */
    public static void text(Path file, Content<Writer> content) {
        viaPath(file, path -> {
            try (Writer writer = Files.newBufferedWriter(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
                content.writeTo(writer);
            }
        });
    }

    /** Writes a header, and then each row that the content hands over. */
    public static void csv(Path file, List<String> header, Content<Consumer<List<String>>> rows) {
        text(file, writer -> {
            CsvWriter table =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(writer);
            table.writeRecord(header);
            rows.writeTo(table::writeRecord);
            table.flush();
        });
    }

    /** For writers that want a path of their own; the one they get has the result's extension. */
    public static void viaPath(Path file, Content<Path> content) {
        if (Files.isDirectory(file)) {
            throw BadInputException.in(file, "this is a folder; name a file to write");
        }
        try {
            if (Files.exists(file) && (!Files.isRegularFile(file) || isStandardStream(file))) {
                content.writeTo(file);
                return;
            }
            Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = folder(Objects.requireNonNull(target.getParent()));
            Path partial = folder.resolve("." + UUID.randomUUID() + "-" + target.getFileName());
            partial.toFile().deleteOnExit();
            try {
                content.writeTo(partial);
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw unwritable(file, e);
        }
    }

    private static boolean isStandardStream(Path file) {
        return file.startsWith("/dev/stdout") || file.startsWith("/dev/stderr") || file.startsWith("/dev/fd");
    }

    /** Refuses a folder that could not take results, without making it, so that long work need not be done in vain. */
    public static void checkFolder(Path folder) {
        Path existing = folder.toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        if (!Files.isDirectory(existing)) {
            throw BadInputException.in(existing, "a file stands where a folder is needed");
        }
        if (!Files.isWritable(existing)) {
            throw BadInputException.in(existing, "cannot be written: permission denied");
        }
    }

    /** Creates a folder for results, if it is not there. */
    public static Path folder(Path folder) {
        try {
            return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
        } catch (IOException e) {
            throw unwritable(folder, e);
        }
    }

    private static BadInputException unwritable(Path file, IOException failure) {
        if (failure instanceof FileAlreadyExistsException) {
            return BadInputException.in(file, "a file stands where a folder is needed");
        }
        return BadInputException.in(
                file,
                "cannot be written: "
                        + (failure instanceof AccessDeniedException ? "permission denied" : failure.getMessage()));
    }
}
