package org.grouptrack.cli.roles;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Utils;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;

/**
 * The folder that {@code --data} names: the broker's log, the linker's stores, the service's view and the agents'
 * spools, under a format version. Several roles may share one, and each locks its own part.
 */
public final class DataFolder implements AutoCloseable {
    static final String MARKER = "grouptrack-data.json";
    private static final int VERSION = 1;
    private static final int MAX_MARKER_CHARS = 1 << 16;

    private final Path root;
    private final boolean temporary;
    private final List<FileChannel> locks = new ArrayList<>();

    private DataFolder(Path root, boolean temporary) {
        this.root = root;
        this.temporary = temporary;
    }

    /** Opens a folder, making it if it is new; null gives a temporary one, which closing deletes. */
    public static DataFolder open(@Nullable Path folder) {
        if (folder == null) {
            try {
                return new DataFolder(Files.createTempDirectory("grouptrack-"), true);
            } catch (IOException e) {
                throw new BadInputException(
                        "cannot make a temporary folder (" + e.getMessage() + "); name one with --data");
            }
        }
        Path marker = OutputFile.folder(folder).resolve(MARKER);
        if (Files.exists(marker)) {
            requireKnownVersion(marker);
        } else {
            OutputFile.text(marker, writer -> writer.write("{\"version\": " + VERSION + "}\n"));
        }
        return new DataFolder(folder, false);
    }

    /** Opens a folder for a role with stores. The lifetime closes it, and ends before its disk is quite full. */
    static DataFolder watched(@Nullable Path folder, Lifetime lifetime) {
        // A full disk is named as such before the folder's marker fails to be written.
        Path existing = (folder != null ? folder : Path.of(System.getProperty("java.io.tmpdir"))).toAbsolutePath();
        Path named = folder != null ? folder : existing;
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        File disk = existing.toFile();
        new DiskWatch(named, folder == null, disk.getTotalSpace(), disk::getUsableSpace).start(lifetime);
        return lifetime.keep(open(folder));
    }

    /** Whether closing deletes it. */
    boolean isTemporary() {
        return temporary;
    }

    /** The folder of the embedded broker's log. */
    public Path broker() {
        return claim("broker");
    }

    /** The folder of a linker's stores. */
    public Path linker() {
        return claim("linker");
    }

    /** The folder of a service replica's view. */
    Path service() {
        return claim("service");
    }

    /** A file of the role's own, which no other shares. */
    Path file(String name) {
        return root.resolve(name);
    }

    /** The folder of one camera's spool. */
    public Path spool(Topics site, String camera) {
        return claim("spool-" + site.prefix() + "." + camera);
    }

    @Override
    public void close() throws IOException {
        for (FileChannel lock : locks) {
            lock.close();
        }
        if (temporary) {
            Utils.delete(root.toFile());
        }
    }

    private static void requireKnownVersion(Path marker) {
        JsonNode version;
        try {
            version = new JsonMapper()
                    .readTree(TextFile.readAll(marker, MAX_MARKER_CHARS))
                    .path("version");
        } catch (JacksonException e) {
            throw BadInputException.in(marker, "this is not valid JSON, so the data folder's format is unknown");
        }
        if (!version.isIntegralNumber() || version.asDouble() < 1) {
            throw BadInputException.in(marker, "it states no format version");
        }
        if (version.asDouble() > VERSION) {
            throw BadInputException.in(
                    marker,
                    "the data folder has format version " + version + ", but this program reads up to " + VERSION
                            + "; upgrade GroupTrack");
        }
    }

    /** Locks a part until closing, or until the process dies, and makes its folder for the owner's eyes only. */
    private Path claim(String part) {
        Path folder = root.resolve(part);
        try {
            FileChannel lock =
                    FileChannel.open(root.resolve(part + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            locks.add(lock);
            if (lock.tryLock() == null) {
                throw inUse(folder);
            }
            if (!Files.isDirectory(folder)) {
                var permissions = Files.getFileAttributeView(OutputFile.folder(folder), PosixFileAttributeView.class);
                if (permissions != null) {
                    permissions.setPermissions(PosixFilePermissions.fromString("rwx------"));
                }
            }
            return folder;
        } catch (OverlappingFileLockException e) {
            throw inUse(folder);
        } catch (IOException e) {
            throw BadInputException.in(root, "the data folder cannot be written: " + e.getMessage());
        }
    }

    private static BadInputException inUse(Path folder) {
        return BadInputException.in(
                folder, "another GroupTrack process is using it; stop that, or choose another --data");
    }
}
