package org.grouptrack.agent.video.internal;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.global.avutil;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Credentials;
import org.grouptrack.core.site.VideoOptions;
import org.jspecify.annotations.Nullable;

/** Where a live camera is, and how it is safely reached. */
final class StreamAddress {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{(?:env:(\\w+)|file:([^}]+))}");
    private static final int MAX_SECRET_CHARS = 4096;

    /** Scheme, s for TLS, login, host, port and the rest, split where FFmpeg splits them. */
    private static final Pattern PARTS =
            Pattern.compile("(?is)(rtsp|http)(s?)://([^/?#]*@)?(\\[[^]]*]|[^:/?#]*)(?::(\\d{1,5}))?([/?#].*)?");

    private final String address;
    private final boolean rtsp;
    private final boolean silentlyUnchecked;
    private final @Nullable Checked checked;

    private record Checked(String login, String host, int port, String rest, CertificateCheck check) {}

    /** {@code https} is checked unless the options say otherwise; {@code rtsps} only when they ask, as sites rely on that. */
    StreamAddress(String location, VideoOptions options) {
        String filled = withSecrets(location, System::getenv);
        int colon = filled.indexOf(':');
        String scheme = filled.substring(0, colon).toLowerCase(Locale.ROOT);
        address = scheme + filled.substring(colon);
        rtsp = scheme.startsWith("rtsp");
        silentlyUnchecked = scheme.equals("rtsps") && options.certificate().isEmpty();
        String trusted =
                options.certificate().orElse(scheme.equals("https") ? VideoOptions.SYSTEM : VideoOptions.UNCHECKED);
        if (trusted.equals(VideoOptions.UNCHECKED)) {
            checked = null;
            return;
        }
        Matcher parts = PARTS.matcher(address);
        if (!parts.matches() || parts.group(2).isEmpty() || parts.group(4).isEmpty()) {
            throw BadInputException.in(
                    Credentials.hide(location),
                    "a certificate is checked only at rtsps://HOST/PATH or https://HOST/PATH, with any / ? or # in the password escaped");
        }
        String host = parts.group(4);
        checked = new Checked(
                Objects.requireNonNullElse(parts.group(3), ""),
                host,
                parts.group(5) != null ? Integer.parseInt(parts.group(5)) : rtsp ? 322 : 443,
                Objects.requireNonNullElse(parts.group(6), ""),
                new CertificateCheck(trusted, options.certificateName().orElse(host.replaceAll("[\\[\\]]", ""))));
    }

    /** Fills in each {@code ${env:NAME}} and {@code ${file:PATH}}, escaped, so that a site file holds no password. */
    static String withSecrets(String address, Function<String, @Nullable String> environment) {
        return VARIABLE.matcher(address).replaceAll(variable -> {
            String value = variable.group(1) != null
                    ? environment.apply(variable.group(1))
                    : TextFile.readAll(Path.of(variable.group(2)), MAX_SECRET_CHARS)
                            .replaceFirst("\n+$", "");
            if (value == null) {
                throw BadInputException.in(
                        Credentials.hide(address), "the environment variable " + variable.group(1) + " is not set");
            }
            return URLEncoder.encode(value, StandardCharsets.UTF_8).replace("+", "%20");
        });
    }

    /** Whether the connection is encrypted, and the user has neither asked for a check nor declined one. */
    boolean isSilentlyUnchecked() {
        return silentlyUnchecked;
    }

    /** What is done with a stream while it is connected. */
    @FunctionalInterface
    interface Reader {
        void read(Input input) throws DecodingException;
    }

    /** Connects, lets a reader have the stream, and disconnects. */
    void connect(BooleanSupplier giveUp, Reader reader) throws DecodingException {
        Map<String, String> options = new HashMap<>();
        if (rtsp) {
            // UDP loses parts of frames on a busy network. MPEG-TS counts as data.
            options.putAll(Map.of("rtsp_flags", "prefer_tcp", "allowed_media_types", "video+data"));
        } else {
            // A playlist may not name files of this machine. One segment in hand rides out the wait for the next.
            options.putAll(Map.of("protocol_whitelist", "http,https,tcp,tls,crypto", "live_start_index", "-2"));
        }
        if (checked == null) {
            options.put("tls_verify", "0");
            try (Input input = Input.ofStream(address, options, giveUp)) {
                reader.read(input);
            }
            return;
        }
        // Without tls and rtsp in the list, no playlist or redirection can lead the password to an unchecked server.
        options.putAll(Map.of("protocol_whitelist", "http,tcp,crypto", "rtsp_transport", "tcp", "http_proxy", "none"));
        options.put("headers", "Host: " + checked.host + ":" + checked.port + "\r\n");
        try (CheckedTunnel tunnel = new CheckedTunnel(checked.host, checked.port, checked.check)) {
            String near = (rtsp ? "rtsp://" : "http://") + checked.login + tunnel.authority() + checked.rest;
            try (Input input = Input.ofStream(near, options, giveUp)) {
                reader.read(input);
            } catch (DecodingException e) {
                throw tunnel.failure().map(DecodingException::new).orElseGet(() -> explained(e));
            }
        } catch (IOException e) {
            throw new DecodingException("no port is free on loopback: " + e.getMessage());
        }
    }

    /** FFmpeg has only a general error for an address that it may not follow. */
    private static DecodingException explained(DecodingException e) {
        return Ffmpeg.describe(avutil.AVERROR_EINVAL()).equals(e.getMessage())
                ? new DecodingException(
                        e.getMessage()
                                + ": the camera probably redirects to another address, whose certificate would not be checked; use that address")
                : e;
    }
}
