package org.grouptrack.linker.streams;

import com.google.protobuf.InvalidProtocolBufferException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.core.input.Names;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Embedding;
import org.grouptrack.v1.GroundPath;
import org.grouptrack.v1.Heartbeat;
import org.grouptrack.v1.RejectedRecord.Reason;
import org.grouptrack.wire.Topics;
import org.jspecify.annotations.Nullable;

/** Reads the values of the observations topic, trusting nothing in them. */
final class CameraRecords {
    /** Far beyond any real time or place, and small enough that squares and sums stay finite. */
    private static final double MAX_MAGNITUDE = 1e15;

    private static final int MAX_GROUP_SIZE = 100_000;

    /** A member's time that is further from its observation's is misdated, and would never fall out of memory. */
    private static final double MAX_MEMBER_LEAD_SECONDS = 3600;

    private CameraRecords() {}

    /** A record that has a content, whose camera is the one that its key names. */
    static CameraRecord parse(String key, byte @Nullable [] value) throws Rejection {
        if (value == null) {
            throw malformed("the value is null");
        }
        if (value.length > Topics.MAX_RECORD_BYTES) {
            throw new Rejection(
                    Reason.TOO_LARGE,
                    "it takes " + value.length + " bytes, and the limit is " + Topics.MAX_RECORD_BYTES);
        }
        CameraRecord record;
        try {
            record = CameraRecord.parseFrom(value);
        } catch (InvalidProtocolBufferException e) {
            throw malformed("the value is truncated, or is no grouptrack.v1.CameraRecord");
        }
        if (!record.hasObservation() && !record.hasHeartbeat()) {
            throw malformed("it holds neither an observation nor a heartbeat");
        }
        String camera = record.hasObservation()
                ? record.getObservation().getCamera()
                : record.getHeartbeat().getCamera();
        if (key.isEmpty() || !camera.equals(key)) {
            throw malformed("the key must be the camera's id " + Names.quote(camera) + ", but is " + Names.quote(key));
        }
        return record;
    }

    static Heartbeat checked(Heartbeat heartbeat) throws Rejection {
        if (!(Math.abs(heartbeat.getWatermarkSeconds()) <= MAX_MAGNITUDE)) {
            throw malformed("the watermark " + heartbeat.getWatermarkSeconds() + " is not a time");
        }
        if (!(Math.abs(heartbeat.getSourceOffsetSeconds()) <= MAX_MAGNITUDE)) {
            throw malformed("the source's offset " + heartbeat.getSourceOffsetSeconds() + " is not a duration");
        }
        if (Math.max(
                        heartbeat.getAgentRun().length(),
                        heartbeat.getInputDigest().length())
                > Names.MAX_ID_CHARS) {
            throw malformed("agent_run and input_digest may have at most " + Names.MAX_ID_CHARS + " characters");
        }
        return heartbeat;
    }

    static Observation observation(org.grouptrack.v1.Observation message) throws Rejection {
        try {
            if (message.getSize() > MAX_GROUP_SIZE) {
                throw new IllegalArgumentException("size must be at most " + MAX_GROUP_SIZE);
            }
            // Stays compare their cameras all the time, which is quickest with one instance of each name.
            String camera = message.getCamera().intern();
            List<Tracklet> members = new ArrayList<>(message.getMembersCount());
            for (org.grouptrack.v1.Tracklet member : message.getMembersList()) {
                members.add(new Tracklet(
                        camera,
                        Names.requireId("the track id", member.getTrack()),
                        path(member.getPath()),
                        appearance(member.getAppearance()),
                        member.getInferred(),
                        member.hasHeadDegrees() ? OptionalDouble.of(member.getHeadDegrees()) : OptionalDouble.empty()));
            }
            Trajectory centre = path(message.getPath());
            for (Tracklet member : members) {
                if (member.path().start() < centre.start() - MAX_MEMBER_LEAD_SECONDS
                        || member.path().end() > centre.end() + MAX_MEMBER_LEAD_SECONDS) {
                    throw new IllegalArgumentException("the times of track " + Names.quote(member.track())
                            + " lie far outside those of its observation");
                }
            }
            return new Observation(
                    Names.requireId("the observation id", message.getId()),
                    camera,
                    message.getSize(),
                    centre,
                    appearance(message.getAppearance()),
                    members);
        } catch (IllegalArgumentException e) {
            throw malformed(String.valueOf(e.getMessage()));
        }
    }

    private static Trajectory path(GroundPath message) {
        return Trajectory.of(
                values(message.getTimeSecondsCount(), message::getTimeSeconds),
                values(message.getXMetresCount(), message::getXMetres),
                values(message.getYMetresCount(), message::getYMetres));
    }

    private static double[] values(int count, IntToDoubleFunction at) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = at.applyAsDouble(i);
            if (!(Math.abs(values[i]) <= MAX_MAGNITUDE)) {
                throw new IllegalArgumentException("the path holds " + values[i] + ", which is no time or position");
            }
        }
        return values;
    }

    private static Appearance appearance(org.grouptrack.v1.Appearance message) {
        float[] hsv = new float[message.getHsvCount()];
        for (int i = 0; i < hsv.length; i++) {
            hsv[i] = message.getHsv(i);
        }
        List<float[]> embeddings = new ArrayList<>(message.getEmbeddingsCount());
        for (Embedding embedding : message.getEmbeddingsList()) {
            float[] vector = new float[embedding.getValuesCount()];
            for (int i = 0; i < vector.length; i++) {
                vector[i] = embedding.getValues(i);
            }
            embeddings.add(vector);
        }
        return new Appearance(hsv, message.getSift().toByteArray(), embeddings);
    }

    private static Rejection malformed(String detail) {
        return new Rejection(Reason.MALFORMED, detail);
    }
}
