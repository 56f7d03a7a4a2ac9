package org.grouptrack.cli.roles;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.agent.video.Images;
import org.grouptrack.core.input.BadInputException;

/** Tells one recording from another, so that an agent resumes only the input that it has begun. */
final class InputDigest {
    /** Ultralytics labels, and a sequence's detections. */
    private static final Pattern DETECTIONS = Pattern.compile("(?i)(det|.*\\d)\\.txt");

    private InputDigest() {}

    /**
     * A digest of a file's length and first bytes; of a folder, the names and lengths of its images and detections,
     * and the first of them. A pipe is never the same input twice.
     */
    static String of(Path path, long maxBytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            if (Files.isRegularFile(path)) {
                addFile(digest, path, maxBytes);
            } else if (Files.isDirectory(path)) {
                addFolder(digest, path, maxBytes);
            } else {
                digest.update(UUID.randomUUID().toString().getBytes(UTF_8));
            }
            return HexFormat.of().formatHex(digest.digest(), 0, 12);
        } catch (IOException e) {
            throw BadInputException.in(path, "cannot be read: " + e.getMessage());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    private static void addFile(MessageDigest digest, Path file, long maxBytes) throws IOException {
        digest.update(Long.toString(Files.size(file)).getBytes(UTF_8));
        try (InputStream in = Files.newInputStream(file)) {
            for (long left = maxBytes; left > 0; ) {
                byte[] block = in.readNBytes((int) Math.min(left, 1 << 16));
                digest.update(block);
                left = block.length == 0 ? 0 : left - block.length;
            }
        }
    }

    /** Subfolders count too: a sequence keeps its detections in one, and a depth camera its images in two. */
    private static void addFolder(MessageDigest digest, Path folder, long maxBytes) throws IOException {
        List<Path> files = entries(folder)
                .flatMap(entry -> Files.isDirectory(entry) ? entries(entry) : Stream.of(entry))
                .filter(InputDigest::isFootage)
                .sorted()
                .toList();
        for (Path file : files) {
            digest.update((folder.relativize(file) + "\0" + Files.size(file) + "\0").getBytes(UTF_8));
        }
        // Uncompressed frames all have one length.
        if (!files.isEmpty()) {
            addFile(digest, files.get(0), maxBytes);
        }
    }

    /** A folder that cannot be listed, such as {@code lost+found}, has none. */
    private static Stream<Path> entries(Path folder) {
        return Stream.ofNullable(folder.toFile().list()).flatMap(Stream::of).map(folder::resolve);
    }

    private static boolean isFootage(Path file) {
        return (Images.isNamedAsImage(file)
                        || DETECTIONS
                                .matcher(String.valueOf(file.getFileName()))
                                .matches())
                && Files.isRegularFile(file);
    }
}
