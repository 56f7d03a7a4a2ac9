package org.grouptrack.cli.setup;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.cli.site.SiteFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Site;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The site file with the edits that are not saved yet. An edit is accepted only if the site's reader accepts the result.
 * When another program changes the file meanwhile, the edits are applied to its version, so neither side's work is lost.
 */
final class Draft implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Draft.class);
    private static final int MAX_CHARS = 8 << 20;

    private static final String STARTER = """
            # A GroupTrack site. Change it with "grouptrack setup" or in an editor; docs/configuration.md has every key.

            site: campus

            cameras:
            """;

    /**
     * The draft at one moment.
     *
     * @param site what the text means. Until it has a camera, which a site must have, a stand-in is here
     */
    record Version(YamlText text, Site site) {
        List<Camera> cameras() {
            return text.get("cameras").isEmpty() ? List.of() : site.cameras();
        }

        /** A camera's place in the text. An unknown id is bad input. */
        List<Object> pathOf(String camera) {
            int index = text.indexOf(YamlText.path("cameras"), "id", camera);
            if (index == text.get("cameras").size()) {
                throw new BadInputException("the site has no camera " + Names.quote(camera));
            }
            return YamlText.path("cameras", index);
        }
    }

    /** A change of the text. It may be applied more than once, so it has no other effect. */
    @FunctionalInterface
    interface Edit {
        YamlText apply(Version before);
    }

    private final Path file;
    private final SideFiles sideFiles;
    private List<Edit> edits = List.of();
    private String saved;
    private Version current;

    /** Starts from a file, which need not exist. One that is not a valid site is bad input. */
    Draft(Path file) {
        this.file = file;
        this.sideFiles = new SideFiles(file);
        OutputFile.checkFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
        saved = onDisk();
        current = open(saved);
    }

    Path file() {
        return file;
    }

    SideFiles sideFiles() {
        return sideFiles;
    }

    synchronized Version current() {
        return current;
    }

    synchronized int unsavedEdits() {
        return edits.size();
    }

    /** Takes up what another program has written to the file; if that fails, says why and changes nothing. */
    synchronized Optional<String> followDisk() {
        try {
            String now = onDisk();
            if (!now.equals(saved)) {
                current = replay(now, edits);
                saved = now;
            }
            return Optional.empty();
        } catch (BadInputException | IllegalArgumentException e) {
            return Optional.of("the file was changed by another program, and setup cannot go on from that: "
                    + e.getMessage() + ". Mend the file, or undo the changes made here");
        }
    }

    synchronized void edit(Edit edit) {
        Version next = apply(current, edit);
        if (!next.text().toString().equals(current.text().toString())) {
            current = next;
            edits = Stream.concat(edits.stream(), Stream.of(edit)).toList();
        }
    }

    synchronized void undo() {
        List<Edit> kept = edits.subList(0, Math.max(0, edits.size() - 1));
        current = replay(saved, kept);
        edits = kept;
    }

    /** Replaces the file whole or not at all, with its permissions and its kind of line ending. */
    synchronized void save() {
        followDisk().ifPresent(conflict -> {
            throw new BadInputException(conflict);
        });
        if (current.cameras().isEmpty()) {
            throw new BadInputException("a site needs at least one camera; add one first");
        }
        String text = current.text().toString();
        if (!text.equals(saved)) {
            OutputFile.viaPath(file, partial -> {
                String ending = "\n";
                if (Files.isRegularFile(file)) {
                    Files.copy(file, partial, StandardCopyOption.COPY_ATTRIBUTES);
                    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
                    ending = bytes.contains("\r\n") || bytes.contains("\r\0\n") ? "\r\n" : "\n";
                }
                Files.writeString(
                        partial,
                        text.replace("\n", ending),
                        StandardOpenOption.CREATE,
                        StandardOpenOption.TRUNCATE_EXISTING,
                        StandardOpenOption.SYNC);
            });
        }
        saved = text;
        edits = List.of();
        sideFiles.deleteUnused(text);
    }

    private String onDisk() {
        return Files.exists(file) ? TextFile.readAll(file, MAX_CHARS) : "";
    }

    private Version replay(String text, List<Edit> some) {
        Version version = open(text);
        for (Edit edit : some) {
            version = apply(version, edit);
        }
        return version;
    }

    private Version open(String text) {
        if (text.lines().allMatch(line -> line.isBlank() || line.strip().startsWith("#"))) {
            return read(new YamlText(text + STARTER));
        }
        try {
            Site site = SiteFile.parse(file, text);
            return new Version(new YamlText(text), site);
        } catch (BadInputException e) {
            if (String.valueOf(e.getMessage()).matches(".*: (cameras is missing|the site needs at least one camera)")) {
                return read(new YamlText(text));
            }
            throw e;
        }
    }

    private Version apply(Version before, Edit edit) {
        YamlText text = edit.apply(before);
        try {
            return read(text);
        } catch (BadInputException e) {
            // The line is one of a text that the operator does not see.
            throw new BadInputException(String.valueOf(e.getMessage())
                    .replaceFirst("^" + Pattern.quote(file.toString()) + "(, line \\d+)?: ", ""));
        }
    }

    private Version read(YamlText text) {
        YamlText complete =
                text.get("cameras").isEmpty() ? text.set(YamlText.path("cameras", 0, "id"), "stand-in") : text;
        return new Version(text, SiteFile.parse(file, complete.toString()));
    }

    @Override
    public synchronized void close() {
        if (!edits.isEmpty()) {
            LOG.warn("{}: the last changes on the page were not saved", file);
        }
        sideFiles.deleteUnused(onDisk());
    }
}
