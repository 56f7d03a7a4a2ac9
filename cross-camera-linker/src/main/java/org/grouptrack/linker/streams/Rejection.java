package org.grouptrack.linker.streams;

import org.grouptrack.v1.RejectedRecord;
import org.grouptrack.v1.RejectedRecord.Reason;

/** A record cannot be used. It is an outcome and not a fault, so it has no stack trace. */
final class Rejection extends Exception {
    private static final long serialVersionUID = 1L;

    private final Reason reason;

    Rejection(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
    }

    RejectedRecord.Builder toRecord(String camera, long nowMs) {
        return RejectedRecord.newBuilder()
                .setReason(reason)
                .setDetail(String.valueOf(getMessage()))
                .setCamera(camera)
                .setRejectTime(OutputMessages.timestamp(nowMs));
    }
}
