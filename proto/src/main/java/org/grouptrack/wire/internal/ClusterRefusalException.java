package org.grouptrack.wire.internal;

import org.apache.kafka.common.KafkaException;

/** The cluster's rights or policy forbid what a role needs. The message is complete, and says what to ask for. */
public final class ClusterRefusalException extends KafkaException {
    private static final long serialVersionUID = 1L;

    ClusterRefusalException(String message, Throwable cause) {
        super(message + "; 'grouptrack topics SITE.yaml' prints what an administrator must make", cause);
    }
}
