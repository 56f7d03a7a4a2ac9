package org.grouptrack.core.site;

import java.util.List;
import java.util.Optional;

/**
 * Where the identity service listens, and who may ask it. Files are named by their paths, and are read when the service
 * starts.
 *
 * @param port 0 for any free one
 * @param tokenFile bearer tokens, one {@code role name token} a line, beside those in the environment
 * @param allowedHosts the names by which clients may address the service, beside localhost and IP addresses
 * @param insecure whether to listen beyond loopback even without TLS or tokens
 * @param auditLog where each request is recorded; standard error when absent
 * @param requestsPerSecond how many requests one caller at one address may make before being told to slow down
 */
public record ServiceSettings(
        String host,
        int port,
        Optional<Tls> tls,
        Optional<String> tokenFile,
        List<String> allowedHosts,
        boolean insecure,
        Optional<String> auditLog,
        int requestsPerSecond) {

    public static final ServiceSettings DEFAULT = new ServiceSettings(
            "127.0.0.1", 8470, Optional.empty(), Optional.empty(), List.of(), false, Optional.empty(), 5_000);

    /** PEM files: the certificate with its chain, and its private key without a password. */
    public record Tls(String certificate, String key) {}

    public ServiceSettings {
        allowedHosts = List.copyOf(allowedHosts);
        if (requestsPerSecond < 1) {
            throw new IllegalArgumentException("the request rate must be at least 1, but is " + requestsPerSecond);
        }
    }

    public ServiceSettings withAddress(String otherHost, int otherPort) {
        return new ServiceSettings(
                otherHost, otherPort, tls, tokenFile, allowedHosts, insecure, auditLog, requestsPerSecond);
    }
}
