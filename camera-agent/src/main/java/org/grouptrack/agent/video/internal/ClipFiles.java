package org.grouptrack.agent.video.internal;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.grouptrack.agent.video.Images;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.VideoOptions;

/** Finds the video files that make up one recording. */
public final class ClipFiles {
    private static final Pattern NAME = Pattern.compile(
            "(?is).*\\.(mp4|m4v|mov|avi|mkv|webm|mpe?g|m2?ts|ts|wmv|asf|flv|ogv|3gp|mxf|dav|h?26[45]|hevc|mjpe?g|y4m|gif|m3u8|ffconcat)");

    /** These name the clips beside them, which would then be read twice. */
    private static final Pattern PLAYLIST = Pattern.compile("(?is).*\\.(m3u8|ffconcat)");

    private ClipFiles() {}

    public static boolean isNamedAsVideo(String location) {
        return NAME.matcher(location).matches();
    }

    /**
     * The listed clips, or a folder's, or those that a pattern such as {@code gate/*.mp4} matches, or one file. None
     * for a folder that holds more images than clips; fewer are a recorder's thumbnails.
     */
    public static List<Path> of(String location, VideoOptions options) {
        try {
            if (!options.clips().isEmpty()) {
                return options.clips().stream().map(Path::of).toList();
            }
            Path path = Path.of(location);
            if (Files.isDirectory(path)) {
                List<Path> clips = matching(path, "*").stream()
                        .filter(file -> isNamedAsVideo(file.toString()))
                        .toList();
                return Images.in(path).size() > clips.size() ? List.of() : clips;
            }
            if (!isPattern(path)) {
                return List.of(path);
            }
            List<Path> clips = matching(path.resolveSibling(""), String.valueOf(path.getFileName()));
            if (clips.isEmpty()) {
                throw BadInputException.in(path, "no file matches this pattern");
            }
            return clips;
        } catch (InvalidPathException e) {
            throw BadInputException.in(location, "not a file name: " + e.getReason());
        }
    }

    /** Whether a path names no file, and its last part holds a wildcard. */
    public static boolean isPattern(Path path) {
        return String.valueOf(path.getFileName()).matches("(?s).*[*?].*") && !Files.exists(path);
    }

    private static List<Path> matching(Path folder, String pattern) {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, pattern)) {
            entries.forEach(files::add);
        } catch (IOException e) {
            throw BadInputException.in(folder, Files.exists(folder) ? "the folder cannot be read" : "no such folder");
        } catch (PatternSyntaxException e) {
            throw BadInputException.in(pattern, "not a pattern of file names: " + e.getDescription());
        }
        files.removeIf(file -> !Files.isRegularFile(file)
                || String.valueOf(file.getFileName()).startsWith(".")
                || PLAYLIST.matcher(file.toString()).matches());
        files.sort(NaturalOrder.OF_NAMES);
        return files;
    }
}
