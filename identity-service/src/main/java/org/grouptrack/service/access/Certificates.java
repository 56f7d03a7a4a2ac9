package org.grouptrack.service.access;

import com.linecorp.armeria.common.TlsKeyPair;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Signature;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.ServiceSettings;

/** Loads the service's certificate, and finds at the start what would otherwise fail every handshake. */
final class Certificates {
    private static final int MAX_PEM_BYTES = 1 << 20;

    private Certificates() {}

    static TlsKeyPair load(ServiceSettings.Tls files) {
        InputStream key = read(files.key());
        InputStream certificate = read(files.certificate());
        String both = files.certificate() + " and " + files.key();
        TlsKeyPair pair;
        try {
            pair = TlsKeyPair.of(key, certificate);
        } catch (RuntimeException e) {
            throw BadInputException.in(
                    both, "expected a PEM certificate and a PEM private key without a password: " + e.getMessage());
        }
        if (!belongTogether(pair)) {
            throw BadInputException.in(both, "the key does not belong to the certificate");
        }
        return pair;
    }

    private static boolean belongTogether(TlsKeyPair pair) {
        String kind = pair.privateKey().getAlgorithm();
        try {
            Signature signature = Signature.getInstance(
                    switch (kind) {
                        case "RSA" -> "SHA256withRSA";
                        case "EC", "ECDSA" -> "SHA256withECDSA";
                        default -> kind;
                    });
            signature.initSign(pair.privateKey());
            byte[] signed = signature.sign();
            signature.initVerify(pair.certificateChain().get(0).getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }

    private static InputStream read(String file) {
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return new ByteArrayInputStream(in.readNBytes(MAX_PEM_BYTES));
        } catch (IOException e) {
            throw BadInputException.in(file, "the TLS file cannot be read: " + FileFaults.describe(e));
        }
    }
}
