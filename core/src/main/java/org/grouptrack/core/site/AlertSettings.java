package org.grouptrack.core.site;

import java.net.URI;
import java.util.List;
import java.util.Optional;

/** A site's alert rules, and where alerts are sent beside Kafka and the API. */
public record AlertSettings(List<AlertRule> rules, Optional<Webhook> webhook) {

    /** No rules, so that nothing is looked for. */
    public static final AlertSettings NONE = new AlertSettings(List.of(), Optional.empty());

    /**
     * An address that gets each alert's start and end. At most one of the two places holds the secret that signs them.
     *
     * @param secretVariable the name of an environment variable
     * @param secretFile a path
     */
    public record Webhook(URI url, Optional<String> secretVariable, Optional<String> secretFile) {

        public Webhook {
            if (!("http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme()))
                    || url.getHost() == null
                    || url.getPort() > 65_535) {
                throw new IllegalArgumentException("url must be http://HOST/PATH or https://HOST/PATH");
            }
            if (url.getRawUserInfo() != null) {
                throw new IllegalArgumentException("url cannot hold a user or a password; use a secret");
            }
        }

        /** Leaves out the path and the query, which may be a secret too. */
        @Override
        public String toString() {
            return url.getScheme() + "://" + url.getRawAuthority();
        }
    }

    public AlertSettings {
        rules = List.copyOf(rules);
    }
}
