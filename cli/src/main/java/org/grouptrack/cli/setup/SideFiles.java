package org.grouptrack.cli.setup;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.core.input.BadInputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The files that setup puts beside the site file: passwords, certificates and the plan. They are written at once, since
 * the live picture needs them, but always under a new name, so the saved site goes on working until the next save.
 */
final class SideFiles {
    private static final Logger LOG = LoggerFactory.getLogger(SideFiles.class);
    private static final String SECRETS = "secrets";
    private static final int MAX_SECRET_CHARS = 1024;

    private final Path siteFile;

    /** The names of the files written since the last save, relative to the site file. */
    private final List<String> written = new ArrayList<>();

    SideFiles(Path siteFile) {
        this.siteFile = siteFile.toAbsolutePath();
    }

    /** Puts a secret into a file that only this user can read, and returns what the site file says in its place. */
    String secret(String name, String extension, String secret) {
        if (secret.length() > MAX_SECRET_CHARS || secret.chars().anyMatch(c -> c < ' ' || c == '\uFFFD')) {
            throw new BadInputException(
                    "a password or secret is one line of at most " + MAX_SECRET_CHARS + " characters");
        }
        byte[] content = (secret + "\n").getBytes(StandardCharsets.UTF_8);
        return "${file:" + write(SECRETS + "/" + name, extension, content, true) + "}";
    }

    /** Writes a file, and returns its path from the site file. */
    String add(String name, String extension, byte[] content) {
        return write(name, extension, content, false);
    }

    private synchronized String write(String stem, String extension, byte[] content, boolean secret) {
        OutputFile.folder(Objects.requireNonNull(siteFile.resolveSibling(stem).getParent()));
        for (int number = 1; ; number++) {
            String name = stem + (number == 1 ? "" : "-" + number) + "." + extension;
            Path file = siteFile.resolveSibling(name);
            try {
                create(file, secret);
                written.add(name);
                Files.write(file, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
                return name;
            } catch (FileAlreadyExistsException taken) {
                LOG.debug("{} exists", file);
            } catch (IOException e) {
                throw BadInputException.in(
                        file, "cannot be written: " + e.getClass().getSimpleName() + " " + e.getMessage());
            }
        }
    }

    private static void create(Path file, boolean secret) throws IOException {
        if (secret && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            return;
        }
        Files.createFile(file);
        AclFileAttributeView rights = Files.getFileAttributeView(file, AclFileAttributeView.class);
        if (secret && rights != null) {
            rights.setAcl(List.of(AclEntry.newBuilder()
                    .setType(AclEntryType.ALLOW)
                    .setPrincipal(rights.getOwner())
                    .setPermissions(EnumSet.allOf(AclEntryPermission.class))
                    .build()));
        }
    }

    /**
     * Deletes those of the files written since the last call that a saved site's text does not name. The others stay for
     * good, since the site file may be renamed or copied. No other file is ever deleted.
     */
    synchronized void deleteUnused(String siteText) {
        for (String name : List.copyOf(written)) {
            try {
                if (!siteText.contains(name)) {
                    Files.deleteIfExists(siteFile.resolveSibling(name));
                }
                written.remove(name);
            } catch (IOException e) {
                LOG.warn("{} is not needed, but cannot be deleted: {}", name, e.toString());
            }
        }
    }
}
