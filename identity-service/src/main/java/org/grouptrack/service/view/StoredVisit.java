package org.grouptrack.service.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.CodedInputStream;
import java.io.IOException;
import java.util.List;
import org.grouptrack.v1.Visit;

/** A visit as the fields that searches test, and the wire bytes of the rest. */
final class StoredVisit extends StoredRecord {
    private static final int OPEN_NUMBER = 0;
    private static final int WIRE_BYTES_NUMBER = 1;

    private static final int IDENTITY_FIELD = 1;
    private static final int CAMERA_FIELD = 2;
    private static final int CAME_FROM_FIELD = 3;
    private static final int REST_FIELD = 4;

    StoredVisit(byte[] bytes) {
        super(bytes);
    }

    static StoredVisit of(Visit visit) {
        boolean crossed =
                visit.hasHandover() && !visit.getHandover().getFromCamera().equals(visit.getCamera());
        Visit rest = visit.toBuilder()
                .clearId()
                .clearIdentityId()
                .clearCamera()
                .clearStartSeconds()
                .clearEndSeconds()
                .build();
        return new StoredVisit(pack(
                visit.getStartSeconds(),
                visit.getEndSeconds(),
                visit.getSize(),
                visit.getOpen() ? 1 : 0,
                visit.getSerializedSize(),
                List.of(
                        visit.getId().getBytes(UTF_8),
                        visit.getIdentityId().getBytes(UTF_8),
                        visit.getCamera().getBytes(UTF_8),
                        (crossed ? visit.getHandover().getFromVisitId() : "").getBytes(UTF_8),
                        rest.toByteArray())));
    }

    boolean open() {
        return number(OPEN_NUMBER) != 0;
    }

    /** The size of the whole message as published. */
    int wireBytes() {
        return number(WIRE_BYTES_NUMBER);
    }

    /** As published, so possibly retired. */
    String identityId() {
        return text(IDENTITY_FIELD);
    }

    String camera() {
        return text(CAMERA_FIELD);
    }

    /** The visit that this one was handed over from, if that was in another camera; else empty. */
    String cameFrom() {
        return text(CAME_FROM_FIELD);
    }

    /** The visit as published. */
    Visit.Builder parse() {
        try {
            return Visit.newBuilder()
                    .mergeFrom(CodedInputStream.newInstance(field(REST_FIELD)))
                    .setId(id())
                    .setIdentityId(identityId())
                    .setCamera(camera())
                    .setStartSeconds(start())
                    .setEndSeconds(end());
        } catch (IOException e) {
            throw new IllegalStateException("a stored visit no longer parses", e);
        }
    }
}
