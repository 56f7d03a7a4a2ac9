package org.grouptrack.core.site;

/** Where the identity service listens. */
public record ServiceSettings(String host, int port) {
    public static final ServiceSettings DEFAULT = new ServiceSettings("127.0.0.1", 8470);
}
