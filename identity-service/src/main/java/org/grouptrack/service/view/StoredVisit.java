package org.grouptrack.service.view;

import com.google.protobuf.InvalidProtocolBufferException;
import org.grouptrack.v1.Visit;

/**
 * A visit as its wire bytes, which are several times smaller than the parsed message, beside the fields that searches
 * test.
 *
 * @param identityId as published, so possibly retired
 * @param cameFrom the visit that this one was handed over from, if that was in another camera; else empty
 * @param writtenMillis when Kafka took the record
 */
record StoredVisit(
        Position position,
        String identityId,
        String camera,
        String cameFrom,
        double end,
        boolean open,
        int size,
        long writtenMillis,
        byte[] bytes) {

    String id() {
        return position.id();
    }

    double start() {
        return position.seconds();
    }

    Visit parse() {
        try {
            return Visit.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("a stored visit no longer parses", e);
        }
    }
}
