package org.grouptrack.agent.models.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.UUID;
import org.grouptrack.core.input.BadInputException;

/** The folder of fetched models. A file gets its name there only once it is whole and has the right SHA-256. */
public record ModelCache(Path folder) {
    /** The environment variable that names the folder. */
    public static final String VARIABLE = "GROUPTRACK_MODEL_CACHE";

    /** What the cache holds of a model. */
    public enum State {
        MISSING,
        FETCHED,
        DAMAGED
    }

    /** The cache of this process's user. */
    public static ModelCache usual() {
        return of(System.getenv());
    }

    static ModelCache of(Map<String, String> environment) {
        String stated = environment.getOrDefault(VARIABLE, "");
        if (!stated.isEmpty()) {
            return new ModelCache(Path.of(stated));
        }
        String caches = environment.getOrDefault("XDG_CACHE_HOME", "");
        String home = environment.getOrDefault("HOME", "");
        Path parent = caches.isEmpty()
                ? Path.of(home.isEmpty() ? System.getProperty("user.home") : home, ".cache")
                : Path.of(caches);
        return new ModelCache(parent.resolve("grouptrack").resolve("models"));
    }

    /** Where a model is kept, whether or not it has been fetched. */
    public Path file(KnownModel model) {
        return folder.resolve(model.fileName());
    }

    /** Reads the whole file, to check it. */
    public State state(KnownModel model) {
        if (!Files.isRegularFile(file(model))) {
            return State.MISSING;
        }
        return model.isIn(file(model)) ? State.FETCHED : State.DAMAGED;
    }

    /**
     * The file that a user means by a path or a known model's name. It never downloads.
     *
     * @throws BadInputException if there is none; the message says how to fetch it
     */
    public Path find(Path pathOrName) {
        if (Files.isRegularFile(pathOrName)) {
            return pathOrName;
        }
        KnownModel model = KnownModel.named(pathOrName.toString())
                .orElseThrow(() -> BadInputException.in(pathOrName, "no such model file; " + advice(pathOrName)));
        String command = "`grouptrack models get " + model.name() + "`";
        return switch (state(model)) {
            case FETCHED -> file(model);
            case MISSING ->
                throw new BadInputException(
                        "the model " + model.name() + " has not been fetched to " + folder + "; run " + command);
            case DAMAGED ->
                throw BadInputException.in(file(model), "its SHA-256 is wrong; fetch it again with " + command);
        };
    }

    private static String advice(Path missing) {
        return KnownModel.named(String.valueOf(missing.getFileName()).replaceFirst("\\.onnx$", ""))
                .map(model ->
                        "run `grouptrack models get " + model.name() + "`, and give just the name " + model.name())
                .orElse("`grouptrack models` lists those that can be fetched");
    }

    /**
     * Downloads a model unless the cache holds it whole. Several processes may do so at once.
     *
     * @return the file
     * @throws IOException if the download fails or is not the model; the cache is then as it was
     */
    public Path fetch(KnownModel model, ModelOrigin origin) throws IOException {
        if (state(model) == State.FETCHED) {
            return file(model);
        }
        Path part = newPart(model);
        try {
            origin.copy(model, part);
            String found = sha256(part);
            if (!found.equals(model.sha256())) {
                throw new IOException(origin.describe(model) + " is not " + model.name() + ": its SHA-256 is " + found
                        + ", and should be " + model.sha256());
            }
            return Files.move(part, file(model), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(part);
        }
    }

    private Path newPart(KnownModel model) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // Unlike a temporary file, this one can be read by other users, such as a container's.
            Path part = Files.createFile(folder.resolve(model.fileName() + "." + UUID.randomUUID() + ".part"));
            part.toFile().deleteOnExit();
            return part;
        } catch (IOException e) {
            throw BadInputException.in(
                    folder, "models cannot be kept here: " + reason(e) + "; " + VARIABLE + " names another folder");
        }
    }

    static BadInputException unreadable(Path file, IOException e) {
        return BadInputException.in(file, "cannot be read: " + reason(e));
    }

    private static String reason(IOException e) {
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        return e instanceof FileAlreadyExistsException ? "it is not a folder" : String.valueOf(e.getMessage());
    }

    static String sha256(Path file) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }
}
