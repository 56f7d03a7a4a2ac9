package org.grouptrack.agent.models.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;
import org.jspecify.annotations.Nullable;

/** Where models are fetched from: each one's own address, or a mirror that holds them as {@code NAME.onnx}. */
public final class ModelOrigin {
    /** The environment variable that names a mirror. */
    public static final String VARIABLE = "GROUPTRACK_MODEL_MIRROR";

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int MOST_REDIRECTS = 5;

    private final @Nullable URI mirror;
    private final Duration patience;

    ModelOrigin(@Nullable URI mirror, Duration patience) {
        this.mirror = mirror;
        this.patience = patience;
    }

    /** The mirror that the environment names, or else the models' own addresses. */
    public static ModelOrigin usual() {
        String stated = System.getenv(VARIABLE);
        return stated == null || stated.isEmpty() ? new ModelOrigin(null, PATIENCE) : mirror(stated);
    }

    /** A mirror at an HTTP or HTTPS address, or in a folder. */
    public static ModelOrigin mirror(String location) {
        if (!location.contains("://") && !location.isEmpty() && Files.isDirectory(Path.of(location))) {
            return new ModelOrigin(Path.of(location).toUri(), PATIENCE);
        }
        try {
            URI address = new URI(location.endsWith("/") ? location : location + "/");
            if (isWeb(address) && address.getUserInfo() == null && address.getQuery() == null) {
                return new ModelOrigin(address, PATIENCE);
            }
        } catch (URISyntaxException e) {
            throw unusable(location);
        }
        throw unusable(location);
    }

    private static BadInputException unusable(String location) {
        return BadInputException.in(
                Credentials.hide(location), "a mirror is a folder, or http(s)://HOST/PATH without a password or query");
    }

    private static boolean isWeb(URI address) {
        return String.valueOf(address.getScheme()).matches("(?i)https?")
                && address.getHost() != null
                && address.getPort() <= 0xffff;
    }

    /** Where a model would be fetched from. */
    public String describe(KnownModel model) {
        return address(model).toString();
    }

    private URI address(KnownModel model) {
        return mirror == null ? model.address() : mirror.resolve(model.fileName());
    }

    /** Writes a model to a file, if it has the right length. It reads no more than that, whatever the server sends. */
    void copy(KnownModel model, Path target) throws IOException {
        URI address = address(model);
        byte[] bytes;
        try (InputStream in = isWeb(address) ? request(address) : Files.newInputStream(Path.of(address))) {
            bytes = in.readNBytes(Math.toIntExact(model.bytes() + 1));
        } catch (IOException e) {
            throw new IOException("cannot fetch " + address + ": " + reason(e), e);
        }
        if (bytes.length < model.bytes()) {
            throw new IOException(address + " was cut off, or is another file: it gave " + bytes.length + " of "
                    + model.bytes() + " bytes");
        }
        if (bytes.length > model.bytes()) {
            throw new IOException(
                    address + " is not " + model.name() + ": it is longer than " + model.bytes() + " bytes");
        }
        Files.write(target, bytes);
    }

    /** Uses {@link HttpURLConnection}, because the newer client cannot time out in the middle of a body. */
    private InputStream request(URI first) throws IOException {
        URI address = first;
        for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
            HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
            connection.setConnectTimeout((int) patience.toMillis());
            connection.setReadTimeout((int) patience.toMillis());
            // Its own following of redirects stops at one from HTTP to HTTPS.
            connection.setInstanceFollowRedirects(false);
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK) {
                return connection.getInputStream();
            }
            String next = connection.getHeaderField("Location");
            connection.disconnect();
            if (status / 100 != 3 || next == null) {
                throw new IOException("the server answered with status " + status);
            }
            address = redirected(address, next);
        }
        throw new IOException("the server redirects more than " + MOST_REDIRECTS + " times");
    }

    private static URI redirected(URI from, String location) throws IOException {
        try {
            URI to = from.resolve(new URI(location));
            if (!isWeb(to)) {
                throw new IOException("the server redirects to something other than HTTP");
            }
            return to;
        } catch (URISyntaxException e) {
            throw new IOException("the server redirects to an unreadable address", e);
        }
    }

    private static String reason(IOException e) {
        if (e instanceof UnknownHostException) {
            return "the host is not known";
        }
        return e instanceof NoSuchFileException ? "no such file" : String.valueOf(e.getMessage());
    }
}
