package org.grouptrack.agent.video.internal;

import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.VideoOptions;

/** Opens TLS connections to a server whose certificate is trusted, and is for the expected name. */
public final class CertificateCheck {
    private static final String REFUSED = "the camera's certificate is refused";

    private final SSLContext context;
    private final String trusted;
    private final String name;
    private final boolean byCommonName;

    /**
     * Reads what is trusted. A file that holds no certificate is bad input.
     *
     * @param trusted {@link VideoOptions#SYSTEM}, or the path of certificates in PEM or DER
     */
    CertificateCheck(String trusted, String name) {
        this.trusted = trusted;
        this.name = name;
        try {
            KeyStore store = null;
            List<X509Certificate> own = List.of();
            if (!trusted.equals(VideoOptions.SYSTEM)) {
                own = read(Path.of(trusted));
                store = KeyStore.getInstance(KeyStore.getDefaultType());
                store.load(null, null);
                for (X509Certificate certificate : own) {
                    store.setCertificateEntry(Integer.toString(store.size()), certificate);
                }
            }
            // Cameras make themselves certificates whose only name is a common name, which may be an address or any
            // text.
            byCommonName = own.size() == 1 && hasOnlyCommonName(own.get(0), name);
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(store);
            context = SSLContext.getInstance("TLS");
            context.init(null, trust.getTrustManagers(), null);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("this Java cannot check certificates: " + e.getMessage(), e);
        }
    }

    private static List<X509Certificate> read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            Collection<? extends Certificate> found =
                    CertificateFactory.getInstance("X.509").generateCertificates(in);
            if (found.isEmpty()) {
                throw new CertificateException("it is empty");
            }
            return found.stream().map(X509Certificate.class::cast).toList();
        } catch (IOException e) {
            throw BadInputException.in(
                    file,
                    Files.exists(file)
                            ? "cannot be read"
                            : "no such certificate file; certificate is system, unchecked or a path");
        } catch (CertificateException e) {
            throw BadInputException.in(file, "not a certificate in PEM or DER: " + e.getMessage());
        }
    }

    private static boolean hasOnlyCommonName(X509Certificate certificate, String name) {
        try {
            return certificate.getSubjectAlternativeNames() == null
                    && new LdapName(certificate.getSubjectX500Principal().getName())
                            .getRdns().stream()
                                    .anyMatch(part -> part.getType().equals("CN")
                                            && name.equalsIgnoreCase(
                                                    part.getValue().toString()));
        } catch (CertificateException | InvalidNameException e) {
            return false;
        }
    }

    /** Whether a failure's text is that of a certificate that did not pass, which no retry will mend. */
    public static boolean isRefusal(String failure) {
        return failure.contains(REFUSED);
    }

    /** Completes the handshake over a connected socket. Nothing else has been sent when it fails. */
    SSLSocket secure(Socket plain) throws IOException {
        SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket(plain, name, plain.getPort(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm(byCommonName ? null : "HTTPS");
        socket.setSSLParameters(parameters);
        try {
            socket.startHandshake();
        } catch (SSLHandshakeException e) {
            if (e.getCause() instanceof CertificateException cause) {
                throw refusal(
                        cause.getCause() == null
                                ? String.valueOf(cause.getMessage())
                                : String.valueOf(cause.getCause().getMessage()));
            }
            throw e;
        }
        if (byCommonName
                && !hasOnlyCommonName((X509Certificate) socket.getSession().getPeerCertificates()[0], name)) {
            throw refusal("it is for another name");
        }
        return socket;
    }

    private IOException refusal(String cause) {
        return new IOException(REFUSED + ", so no password was sent: it must be for " + name
                + " and vouched for by " + (trusted.equals(VideoOptions.SYSTEM) ? "the system's authorities" : trusted)
                + " (" + cause + "); see the keys certificate and certificate-name");
    }
}
