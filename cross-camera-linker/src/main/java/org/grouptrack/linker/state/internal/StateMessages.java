package org.grouptrack.linker.state.internal;

import com.google.protobuf.ByteString;
import com.google.protobuf.UnsafeByteOperations;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.v1.linker.AppearanceRecord;
import org.grouptrack.v1.linker.MemberRecord;
import org.grouptrack.v1.linker.ObservationRecord;
import org.grouptrack.v1.linker.PathRecord;
import org.grouptrack.v1.linker.StayRecord;
import org.grouptrack.v1.linker.VisitUpdateRecord;

/**
 * Turns the values that both levels store into their messages, and back without loss. A message that makes no sense
 * gives an {@link IllegalArgumentException}. Camera names are interned, which makes them cheap to keep and to compare.
 */
public final class StateMessages {
    private StateMessages() {}

    public static PathRecord toMessage(Trajectory path) {
        int size = path.size();
        ByteBuffer columns = allocate(3 * size * Double.BYTES);
        for (int i = 0; i < size; i++) {
            columns.putDouble(i * Double.BYTES, path.time(i))
                    .putDouble((size + i) * Double.BYTES, path.x(i))
                    .putDouble((2 * size + i) * Double.BYTES, path.y(i));
        }
        return PathRecord.newBuilder()
                .setColumns(UnsafeByteOperations.unsafeWrap(columns.array()))
                .build();
    }

    public static Trajectory fromMessage(PathRecord message) {
        double[] columns = new double[count(message.getColumns(), Double.BYTES)];
        view(message.getColumns()).asDoubleBuffer().get(columns);
        return Trajectory.ofColumns(columns);
    }

    public static AppearanceRecord toMessage(Appearance appearance) {
        if (appearance.equals(Appearance.NONE)) {
            return AppearanceRecord.getDefaultInstance();
        }
        AppearanceRecord.Builder message = AppearanceRecord.newBuilder()
                .setHsv(packed(appearance.hsv()))
                .setSift(UnsafeByteOperations.unsafeWrap(appearance.sift()));
        appearance.embeddings().forEach(embedding -> message.addEmbeddings(packed(embedding)));
        return message.build();
    }

    public static Appearance fromMessage(AppearanceRecord message) {
        if (message.getHsv().isEmpty() && message.getSift().isEmpty() && message.getEmbeddingsCount() == 0) {
            return Appearance.NONE;
        }
        float[][] embeddings = new float[message.getEmbeddingsCount()][];
        for (int i = 0; i < embeddings.length; i++) {
            embeddings[i] = floats(message.getEmbeddings(i));
        }
        return new Appearance(floats(message.getHsv()), message.getSift().toByteArray(), List.of(embeddings));
    }

    public static StayRecord toMessage(Stay stay) {
        return StayRecord.newBuilder()
                .setCamera(stay.camera())
                .setHead(toMessage(stay.head()))
                .setTail(toMessage(stay.tail()))
                .setAppearance(toMessage(stay.appearance()))
                .setSeconds(stay.seconds())
                .setMetres(stay.metres())
                .setSize(stay.size())
                .setSizeLeadSeconds(stay.sizeLead())
                .build();
    }

    public static Stay fromMessage(StayRecord message) {
        return Stay.restored(
                message.getCamera().intern(),
                fromMessage(message.getHead()),
                fromMessage(message.getTail()),
                fromMessage(message.getAppearance()),
                message.getSeconds(),
                message.getMetres(),
                message.getSize(),
                message.getSizeLeadSeconds());
    }

    public static ObservationRecord toMessage(Observation observation) {
        ObservationRecord.Builder message = ObservationRecord.newBuilder()
                .setId(observation.id())
                .setCamera(observation.camera())
                .setSize(observation.size())
                .setPath(toMessage(observation.path()))
                .setAppearance(toMessage(observation.appearance()));
        for (Tracklet member : observation.members()) {
            MemberRecord.Builder tracklet = MemberRecord.newBuilder()
                    .setTrack(member.track())
                    .setPath(toMessage(member.path()))
                    .setAppearance(toMessage(member.appearance()))
                    .setInferred(member.inferred());
            member.headDegrees().ifPresent(tracklet::setHeadDegrees);
            message.addMembers(tracklet);
        }
        return message.build();
    }

    public static Observation fromMessage(ObservationRecord message) {
        String camera = message.getCamera().intern();
        List<Tracklet> members = new ArrayList<>(message.getMembersCount());
        for (MemberRecord member : message.getMembersList()) {
            members.add(new Tracklet(
                    camera,
                    member.getTrack(),
                    fromMessage(member.getPath()),
                    fromMessage(member.getAppearance()),
                    member.getInferred(),
                    member.hasHeadDegrees() ? OptionalDouble.of(member.getHeadDegrees()) : OptionalDouble.empty()));
        }
        return new Observation(
                message.getId(),
                camera,
                message.getSize(),
                fromMessage(message.getPath()),
                fromMessage(message.getAppearance()),
                members);
    }

    public static VisitUpdateRecord toMessage(VisitUpdate update) {
        VisitUpdateRecord.Builder message = VisitUpdateRecord.newBuilder()
                .setVisitId(update.visitId())
                .setMovedFrom(update.movedFrom())
                .setObservation(toMessage(update.observation()));
        update.after().forEach(message::addAfter);
        return message.build();
    }

    public static VisitUpdate fromMessage(VisitUpdateRecord message) {
        return new VisitUpdate(
                message.getVisitId(),
                message.getMovedFrom(),
                message.getAfterCount() == 0 ? List.of() : message.getAfterList(),
                fromMessage(message.getObservation()));
    }

    /** Floats as little-endian bytes. */
    public static ByteString packed(float[] values) {
        ByteBuffer bytes = allocate(values.length * Float.BYTES);
        bytes.asFloatBuffer().put(values);
        return UnsafeByteOperations.unsafeWrap(bytes.array());
    }

    /** The inverse of {@link #packed}. */
    public static float[] floats(ByteString packed) {
        if (packed.isEmpty()) {
            return Appearance.NONE.hsv();
        }
        float[] values = new float[count(packed, Float.BYTES)];
        view(packed).asFloatBuffer().get(values);
        return values;
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer view(ByteString packed) {
        return packed.asReadOnlyByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    }

    private static int count(ByteString packed, int bytesEach) {
        if (packed.size() % bytesEach != 0) {
            throw new IllegalArgumentException(packed.size() + " bytes are no array of " + bytesEach + "-byte numbers");
        }
        return packed.size() / bytesEach;
    }
}
