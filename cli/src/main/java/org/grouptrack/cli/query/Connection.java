package org.grouptrack.cli.query;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.ServiceSettings;
import org.grouptrack.service.IdentityClient;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** Which service to ask, and as whom. A token is never an argument, since other users can read those. */
final class Connection {
    private static final int MAX_TOKEN_CHARS = 4_096;

    @Option(
            names = "--server",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "The service (default: GROUPTRACK_SERVER, or else http://127.0.0.1:8470).")
    private @Nullable String server;

    @Option(
            names = "--port",
            paramLabel = "P",
            scope = ScopeType.INHERIT,
            description = "The service's port, in place of the one in its address.")
    private @Nullable Integer port;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            scope = ScopeType.INHERIT,
            description =
                    "A file that holds one token (default: GROUPTRACK_ADMIN_TOKEN to erase, else GROUPTRACK_TOKEN).")
    private @Nullable Path tokenFile;

    @Option(
            names = "--ca",
            paramLabel = "PEM",
            scope = ScopeType.INHERIT,
            description = "The certificates to trust, in place of the JVM's.")
    private @Nullable Path authorities;

    URI address() {
        String text = server != null
                ? server
                : Objects.requireNonNullElse(System.getenv("GROUPTRACK_SERVER"), ServiceSettings.DEFAULT.host());
        try {
            boolean bare = !text.contains("://");
            URI given = new URI(bare ? (authorities == null ? "http://" : "https://") + text : text);
            int usual = bare && given.getPort() < 0 ? ServiceSettings.DEFAULT.port() : given.getPort();
            if (port != null && (port < 1 || port > 65_535)) {
                throw new BadInputException("--port must be from 1 to 65535, but is " + port);
            }
            if (given.getHost() != null && given.getScheme().matches("https?") && usual != 0 && usual <= 65_535) {
                return new URI(given.getScheme(), null, given.getHost(), port == null ? usual : port, "/", null, null);
            }
        } catch (URISyntaxException e) {
            throw notAnAddress(text);
        }
        throw notAnAddress(text);
    }

    private static BadInputException notAnAddress(String text) {
        return new BadInputException(Names.quote(text) + " is not an address such as http://127.0.0.1:8470");
    }

    IdentityClient open(boolean asAdmin) {
        URI address = address();
        if (authorities == null) {
            return IdentityClient.connect(address, token(asAdmin));
        }
        if (!address.getScheme().equals("https")) {
            throw new BadInputException("--ca needs an https address, but the address is " + address);
        }
        return IdentityClient.trusting(address, token(asAdmin), certificates(authorities));
    }

    private @Nullable String token(boolean asAdmin) {
        String token = tokenFile != null
                ? TextFile.readAll(tokenFile, MAX_TOKEN_CHARS)
                : Stream.of(
                                asAdmin ? "GROUPTRACK_ADMIN_TOKEN" : "GROUPTRACK_TOKEN",
                                asAdmin ? "GROUPTRACK_TOKEN" : "GROUPTRACK_ADMIN_TOKEN")
                        .map(System::getenv)
                        .filter(value -> value != null && !value.isBlank())
                        .findFirst()
                        .orElse(null);
        if (token != null && !token.strip().matches("[ -~]+")) {
            throw BadInputException.in(
                    tokenFile == null ? "the environment" : tokenFile, "expected one token of printable ASCII");
        }
        return token == null ? null : token.strip();
    }

    private static List<X509Certificate> certificates(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            List<X509Certificate> found = CertificateFactory.getInstance("X.509").generateCertificates(in).stream()
                    .map(X509Certificate.class::cast)
                    .toList();
            if (found.isEmpty()) {
                throw BadInputException.in(file, "the file holds no certificate");
            }
            return found;
        } catch (IOException e) {
            throw BadInputException.in(file, "the file cannot be read");
        } catch (CertificateException e) {
            throw BadInputException.in(file, "expected PEM certificates");
        }
    }
}
