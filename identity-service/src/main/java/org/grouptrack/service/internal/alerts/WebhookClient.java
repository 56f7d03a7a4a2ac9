package org.grouptrack.service.internal.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Suppliers;
import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.AlertSettings;
import org.grouptrack.service.api.Json;
import org.grouptrack.service.internal.answers.Annotations;
import org.grouptrack.v1.Alert;

/** Posts an alert as JSON, with the headers and the signature of the Standard Webhooks specification. */
public final class WebhookClient {

    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** What marks a secret as Base64 in that specification. */
    private static final String ENCODED = "whsec_";

    private static final int MOST_SECRET_BYTES = 4_096;

    /** @param isRefusal whether the receiver answered, and would answer the same again */
    record Failure(String reason, boolean isRefusal) {}

    private final AlertSettings.Webhook settings;
    private final Optional<byte[]> key;
    private final Supplier<HttpClient> http = Suppliers.memoize(
            () -> HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build());

    private WebhookClient(AlertSettings.Webhook settings, Optional<byte[]> key) {
        this.settings = settings;
        this.key = key;
    }

    /** The site's webhook, if it has one. A secret that cannot be had is a {@link BadInputException}. */
    public static Optional<WebhookClient> of(AlertSettings alerts, Map<String, String> environment) {
        return alerts.webhook()
                .map(webhook -> new WebhookClient(
                        webhook,
                        webhook.secretVariable()
                                .map(name ->
                                        key("the environment variable " + name, environment.getOrDefault(name, "")))
                                .or(() -> webhook.secretFile().map(file -> key(file, read(Path.of(file)))))));
    }

    private static String read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MOST_SECRET_BYTES + 1);
            if (bytes.length > MOST_SECRET_BYTES) {
                throw BadInputException.in(file, "alerts.webhook.secret is over " + MOST_SECRET_BYTES + " bytes long");
            }
            // Windows saves text with a byte order mark, and PowerShell as UTF-16.
            boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
            return new String(bytes, wide ? StandardCharsets.UTF_16 : UTF_8).replace("\uFEFF", "");
        } catch (IOException e) {
            throw BadInputException.in(
                    file, "alerts.webhook.secret needs this file, which is missing or cannot be read");
        }
    }

    private static byte[] key(String source, String text) {
        String secret = text.strip();
        try {
            byte[] key = secret.startsWith(ENCODED)
                    ? Base64.getDecoder().decode(secret.substring(ENCODED.length()))
                    : secret.getBytes(UTF_8);
            if (key.length == 0) {
                throw new BadInputException("alerts.webhook.secret needs " + source + ", which is empty or not set");
            }
            return key;
        } catch (IllegalArgumentException e) {
            throw new BadInputException("alerts.webhook.secret: " + source + " starts with " + ENCODED
                    + ", but what follows is not Base64");
        }
    }

    /** Makes one attempt, and follows no redirect. Empty when the receiver took the alert. */
    Optional<Failure> send(Alert alert) throws InterruptedException {
        String change = alert.getState() == Alert.State.OPEN
                ? "opened"
                : alert.getState().name().toLowerCase(Locale.ROOT);
        String id = alert.getId() + "-" + change;
        String seconds = Long.toString(Instant.now().getEpochSecond());
        String body = "{\"type\":\"alert." + change + "\",\"data\":" + Json.of(Annotations.addTo(alert)) + "}";
        HttpRequest.Builder request = HttpRequest.newBuilder(settings.url())
                .POST(HttpRequest.BodyPublishers.ofString(body))
                .header("Content-Type", "application/json")
                .header("User-Agent", "GroupTrack")
                .header("webhook-id", id)
                .header("webhook-timestamp", seconds);
        key.ifPresent(
                secret -> request.header("webhook-signature", signature(secret, id + "." + seconds + "." + body)));
        CompletableFuture<HttpResponse<Void>> answer =
                http.get().sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
        try {
            int status = answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS).statusCode();
            return status / 100 == 2
                    ? Optional.empty()
                    : Optional.of(new Failure("it answered " + status, status < 500 && status != 408 && status != 429));
        } catch (TimeoutException e) {
            return Optional.of(new Failure("it did not answer in " + PATIENCE.toSeconds() + " s", false));
        } catch (ExecutionException e) {
            return Optional.of(new Failure(
                    e.getCause() instanceof ConnectException ? "it cannot be reached" : String.valueOf(e.getCause()),
                    false));
        } finally {
            answer.cancel(true);
        }
    }

    static String signature(byte[] key, String content) {
        return "v1,"
                + Base64.getEncoder()
                        .encodeToString(Hashing.hmacSha256(key)
                                .hashString(content, UTF_8)
                                .asBytes());
    }

    /** The address without its path. */
    @Override
    public String toString() {
        return settings.toString();
    }
}
