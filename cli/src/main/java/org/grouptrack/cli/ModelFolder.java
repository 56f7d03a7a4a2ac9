package org.grouptrack.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.grouptrack.core.model.ModelFormat;
import org.jspecify.annotations.Nullable;

/**
 * A folder with one JSON file per model. Whichever is absent, the built-in default stands in.
 *
 * <p>This is for other programs. The commands use the internal class behind it, since this package depends on them.
 */
public final class ModelFolder {
    private final org.grouptrack.cli.internal.ModelFolder models;

    private ModelFolder(@Nullable Path folder) {
        models = org.grouptrack.cli.internal.ModelFolder.of(folder);
    }

    /** The folder that {@code --model} names, which must exist; null gives the built-in models alone. */
    public static ModelFolder of(@Nullable Path folder) {
        return new ModelFolder(folder);
    }

    /** Writes one model, and leaves the folder's other models as they are. */
    public static <M> void write(Path folder, ModelFormat<M> format, M model) {
        org.grouptrack.cli.internal.ModelFolder.write(folder, format, model);
    }

    /** The folder's model, or else the built-in one. */
    public <M> M read(ModelFormat<M> format) {
        return models.read(format);
    }

    /** The folder's own model, if it has one. */
    public <M> Optional<M> find(ModelFormat<M> format) {
        return models.find(format);
    }
}
