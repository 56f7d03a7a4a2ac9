package org.grouptrack.cli.setup;

import static org.grouptrack.cli.setup.YamlText.path;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Camera;
import org.grouptrack.core.site.Source;
import org.jspecify.annotations.Nullable;

/** How a camera with an encrypted address is told from an impostor. */
final class Certificates {
    /** The key of a source, and its value for the authorities that the system trusts. */
    static final String KEY = "certificate";

    private static final String NAME_KEY = "certificate-name";
    private static final String SYSTEM = "system";
    private static final int PATIENCE_MILLIS = 8000;
    private static final Pattern ENCRYPTED =
            Pattern.compile("(?is)(rtsps|https)://(\\[[^]]+]|[^:/?#]+)(?::(\\d{1,5}))?([/?#].*)?");

    /** The tags of dNSName and iPAddress among a certificate's alternative names, by RFC 5280. */
    private static final Set<Object> HOST_NAME_TYPES = Set.of(2, 7);

    /** A certificate, for the operator to compare with the one that the camera's own page shows. */
    record Shown(String subject, String issuer, String expires, String sha256, String pem) {}

    /** @param pem the certificate that the operator has seen and trusts; empty for the system's authorities */
    record Choice(String camera, String pem) {
        /** A certificate is written to its file now. */
        Draft.Edit edit(Draft.Version draft, SideFiles files) {
            String id = draft.site().camera(camera).id();
            if (pem.isEmpty()) {
                return trusting(id, SYSTEM, "");
            }
            X509Certificate own = parse(pem);
            String name = nameIn(own);
            byte[] content = describe(own).pem().getBytes(StandardCharsets.US_ASCII);
            return trusting(id, files.add("certificates/" + id, "pem", content), name);
        }

        private static Draft.Edit trusting(String camera, String trusted, String name) {
            return before -> before.text()
                    .set(path(before.pathOf(camera), "source", KEY), trusted)
                    .set(path(before.pathOf(camera), "source", NAME_KEY), name);
        }
    }

    private Certificates() {}

    /** A source's text once its address is set. A new encrypted address is checked; one that was there stays as it is. */
    static YamlText afterAddress(YamlText text, List<Object> source, String before, String now) {
        if (!now.matches("(?is)(rtsps|https)://.*")) {
            return text.remove(path(source, KEY)).remove(path(source, NAME_KEY));
        }
        boolean isNew = !CameraAddress.parse(before)
                .shownPlace()
                .equals(CameraAddress.parse(now).shownPlace());
        return isNew && text.text(source, KEY).isEmpty() ? text.set(path(source, KEY), SYSTEM) : text;
    }

    /** The certificate that a camera presents. The handshake is broken off at that point, so nothing is sent to it. */
    static Shown shownBy(Camera camera) throws IOException {
        Matcher address = ENCRYPTED.matcher(
                CameraAddress.parse(camera.source().map(Source::location).orElse(""))
                        .place());
        if (!address.matches()) {
            throw new BadInputException("only a camera with an rtsps:// or https:// address has a certificate");
        }
        String host = address.group(2);
        int usualPort = address.group(1).equalsIgnoreCase("rtsps") ? 322 : 443;
        int port = address.group(3) == null ? usualPort : Integer.parseInt(address.group(3));
        Witness witness = new Witness();
        try (Socket plain = new Socket()) {
            plain.connect(new InetSocketAddress(host, port), PATIENCE_MILLIS);
            plain.setSoTimeout(PATIENCE_MILLIS);
            SSLContext tls = SSLContext.getInstance("TLS");
            tls.init(null, new TrustManager[] {witness}, null);
            try (SSLSocket socket = (SSLSocket) tls.getSocketFactory().createSocket(plain, host, port, true)) {
                socket.startHandshake();
            }
        } catch (IOException | GeneralSecurityException e) {
            if (witness.seen == null) {
                throw new IOException(host + ":" + port + " showed no certificate: " + e.getMessage(), e);
            }
        }
        return describe(Objects.requireNonNull(witness.seen));
    }

    private static X509Certificate parse(String pem) {
        try {
            return (X509Certificate) CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(pem.getBytes(StandardCharsets.US_ASCII)));
        } catch (CertificateException e) {
            throw new BadInputException("that is no certificate in PEM form");
        }
    }

    /** A name that a certificate is for. The one that a camera makes for itself is seldom for its present address. */
    private static String nameIn(X509Certificate certificate) {
        try {
            Stream<Object> alternatives = Stream.ofNullable(certificate.getSubjectAlternativeNames())
                    .flatMap(Collection::stream)
                    .filter(entry -> HOST_NAME_TYPES.contains(entry.get(0)))
                    .map(entry -> entry.get(1).toString().replace("*", "camera"));
            Stream<Object> common = new LdapName(
                            certificate.getSubjectX500Principal().getName())
                    .getRdns().stream()
                            .filter(part -> part.getType().equals("CN"))
                            .map(Rdn::getValue);
            return Stream.concat(alternatives, common)
                    .map(Object::toString)
                    .findFirst()
                    .orElseThrow(
                            () -> new BadInputException("the certificate names no host; give the camera a new one"));
        } catch (CertificateException | InvalidNameException e) {
            throw new BadInputException("the certificate's names cannot be read: " + e.getMessage());
        }
    }

    private static Shown describe(X509Certificate certificate) {
        try {
            byte[] der = certificate.getEncoded();
            return new Shown(
                    certificate.getSubjectX500Principal().getName(),
                    certificate.getIssuerX500Principal().getName(),
                    LocalDate.ofInstant(certificate.getNotAfter().toInstant(), ZoneOffset.UTC)
                            .toString(),
                    HexFormat.ofDelimiter(":")
                            .withUpperCase()
                            .formatHex(MessageDigest.getInstance("SHA-256").digest(der)),
                    "-----BEGIN CERTIFICATE-----\n"
                            + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der)
                            + "\n-----END CERTIFICATE-----\n");
        } catch (GeneralSecurityException e) {
            throw new BadInputException("the certificate cannot be read: " + e.getMessage());
        }
    }

    /** Notes a server's certificate, and trusts none. */
    private static final class Witness implements X509TrustManager {
        private @Nullable X509Certificate seen;

        @Override
        public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            seen = chain[0];
            throw new CertificateException("only looking");
        }

        @Override
        public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
            throw new CertificateException("this is no server");
        }

        @Override
        public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
        }
    }
}
