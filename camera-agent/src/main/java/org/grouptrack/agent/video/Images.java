package org.grouptrack.agent.video;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.grouptrack.agent.video.internal.Decoder;
import org.grouptrack.agent.video.internal.DecodingException;
import org.grouptrack.agent.video.internal.NaturalOrder;
import org.grouptrack.core.input.BadInputException;

/** Image files, one by one. */
public final class Images {
    private static final Pattern NAME = Pattern.compile("(?i)[^.].*\\.(jpe?g|png|bmp|tiff?|webp|p[pg]m)");

    private Images() {}

    /** A folder's images in natural order, in which frame2 comes before frame10. */
    public static List<Path> in(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(Images::isNamedAsImage)
                    .sorted(NaturalOrder.OF_NAMES)
                    .toList();
        } catch (IOException e) {
            throw BadInputException.in(folder, Files.exists(folder) ? "the folder cannot be read" : "no such folder");
        }
    }

    /** Whether a file's name is that of an image which a folder's listing would hold. */
    public static boolean isNamedAsImage(Path file) {
        return NAME.matcher(String.valueOf(file.getFileName())).matches();
    }

    /** The picture in a file; empty when it is corrupt. */
    public static Optional<Picture> colour(Path file) {
        try (Decoder decoder = Decoder.ofImage(file)) {
            return decoder.advance() ? Optional.of(decoder.picture()) : Optional.empty();
        } catch (DecodingException | BadInputException e) {
            return Optional.empty();
        }
    }

    /** The values of a 16-bit image; empty when it is corrupt. An image of another kind is bad input. */
    public static Optional<DepthMap> depth(Path file) {
        try (Decoder decoder = Decoder.ofImage(file)) {
            if (!decoder.advance()) {
                return Optional.empty();
            }
            if (!decoder.isDepth()) {
                throw BadInputException.in(file, "a depth image needs one channel of 16 bits");
            }
            return Optional.of(decoder.depth());
        } catch (DecodingException e) {
            return Optional.empty();
        }
    }
}
