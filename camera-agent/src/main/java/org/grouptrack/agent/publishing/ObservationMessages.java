package org.grouptrack.agent.publishing;

import com.google.protobuf.ByteString;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.v1.CameraRecord;
import org.grouptrack.v1.Embedding;
import org.grouptrack.v1.GroundPath;

/** Turns observations into their messages, without loss. */
public final class ObservationMessages {
    private ObservationMessages() {}

    /** An observation as a value of the observations topic. */
    public static CameraRecord of(Observation observation) {
        var message = org.grouptrack.v1.Observation.newBuilder()
                .setId(observation.id())
                .setCamera(observation.camera())
                .setSize(observation.size())
                .setPath(path(observation.path()));
        if (!observation.appearance().equals(Appearance.NONE)) {
            message.setAppearance(appearance(observation.appearance()));
        }
        observation.members().forEach(member -> message.addMembers(tracklet(member)));
        return CameraRecord.newBuilder().setObservation(message).build();
    }

    private static org.grouptrack.v1.Tracklet tracklet(Tracklet tracklet) {
        var message = org.grouptrack.v1.Tracklet.newBuilder()
                .setCamera(tracklet.camera())
                .setTrack(tracklet.track())
                .setPath(path(tracklet.path()))
                .setInferred(tracklet.inferred());
        if (!tracklet.appearance().equals(Appearance.NONE)) {
            message.setAppearance(appearance(tracklet.appearance()));
        }
        tracklet.headDegrees().ifPresent(message::setHeadDegrees);
        return message.build();
    }

    private static GroundPath path(Trajectory path) {
        GroundPath.Builder message = GroundPath.newBuilder();
        for (int i = 0; i < path.size(); i++) {
            message.addTimeSeconds(path.time(i)).addXMetres(path.x(i)).addYMetres(path.y(i));
        }
        return message.build();
    }

    private static org.grouptrack.v1.Appearance appearance(Appearance appearance) {
        var message = org.grouptrack.v1.Appearance.newBuilder().setSift(ByteString.copyFrom(appearance.sift()));
        for (float bin : appearance.hsv()) {
            message.addHsv(bin);
        }
        for (float[] vector : appearance.embeddings()) {
            Embedding.Builder embedding = Embedding.newBuilder();
            for (float value : vector) {
                embedding.addValues(value);
            }
            message.addEmbeddings(embedding);
        }
        return message.build();
    }
}
