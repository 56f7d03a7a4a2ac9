package org.grouptrack.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.grouptrack.agent.files.OutputFile;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.model.ModelFormat;
import org.jspecify.annotations.Nullable;

/** A folder with one JSON file per model. Whichever is absent, the built-in default stands in. */
public final class ModelFolder {
    /** A model for thousands of camera pairs takes a few megabytes. */
    private static final int MAX_CHARS = 256 << 20;

    private final @Nullable Path folder;

    private ModelFolder(@Nullable Path folder) {
        this.folder = folder;
    }

    /** The folder that {@code --model} names, which must exist; null gives the built-in models alone. */
    public static ModelFolder of(@Nullable Path folder) {
        if (folder != null && !Files.isDirectory(folder)) {
            throw BadInputException.in(
                    folder, Files.exists(folder) ? "name the model's folder, not a file" : "no such model folder");
        }
        return new ModelFolder(folder);
    }

    /** Writes one model, and leaves the folder's other models as they are. */
    public static <M> void write(Path folder, ModelFormat<M> format, M model) {
        OutputFile.text(folder.resolve(format.fileName()), writer -> writer.write(format.write(model)));
    }

    /** The folder's model, or else the built-in one. */
    public <M> M read(ModelFormat<M> format) {
        return find(format).orElseGet(format::builtIn);
    }

    /** The folder's own model, if it has one. */
    public <M> Optional<M> find(ModelFormat<M> format) {
        if (folder == null || !Files.exists(folder.resolve(format.fileName()))) {
            return Optional.empty();
        }
        Path file = folder.resolve(format.fileName());
        return Optional.of(format.read(TextFile.readAll(file, MAX_CHARS), file));
    }
}
