package org.grouptrack.service.internal.plan;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.grouptrack.core.input.BadInputException;

/**
 * A PNG, JPEG or SVG picture that is whole, small enough for a browser, and holds nothing that could run.
 *
 * @param extension {@code png}, {@code jpg} or {@code svg}, by its content
 * @param width in pixels, as a browser shows it
 */
public record PlanPicture(ByteString content, String extension, double width, double height) {

    /** The largest file. */
    public static final int MOST_BYTES = 10 << 20;

    /**
     * Checks a file's content.
     *
     * @throws IllegalArgumentException with a sentence for the user, which starts with "the plan"
     */
    public static PlanPicture of(byte[] content) {
        if (content.length > MOST_BYTES) {
            throw new IllegalArgumentException("the plan is too large: the limit is " + (MOST_BYTES >> 20) + " MiB");
        }
        if (content.length == 0) {
            throw new IllegalArgumentException("the plan is no picture: the file is empty");
        }
        return RasterPictures.check(content).orElseGet(() -> SvgPictures.check(content));
    }

    /** Reads and checks a file; any fault is a {@link BadInputException} that names it. */
    public static PlanPicture read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return of(in.readNBytes(MOST_BYTES + 1));
        } catch (NoSuchFileException e) {
            throw BadInputException.in(file, "the plan's picture does not exist");
        } catch (IOException e) {
            throw BadInputException.in(
                    file,
                    "the plan's picture cannot be read: "
                            + (e instanceof AccessDeniedException ? "permission denied" : e.getMessage()));
        } catch (IllegalArgumentException e) {
            throw BadInputException.in(file, String.valueOf(e.getMessage()));
        }
    }

    public String mediaType() {
        return switch (extension) {
            case "svg" -> "image/svg+xml";
            case "jpg" -> "image/jpeg";
            default -> "image/png";
        };
    }

    static IllegalArgumentException noPicture() {
        return new IllegalArgumentException("the plan is no picture that can be shown: save it as PNG, JPEG or SVG");
    }
}
