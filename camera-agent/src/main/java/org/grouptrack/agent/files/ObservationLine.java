package org.grouptrack.agent.files;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.core.domain.Trajectory;

/** Writes an observation as one line that {@link ObservationsFile} reads back unchanged, but for head directions. */
public final class ObservationLine {
    private ObservationLine() {}

    /** The JSON object, without a line ending. */
    public static String of(Observation observation) {
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        root.put("id", observation.id()).put("camera", observation.camera()).put("size", observation.size());
        describe(root, observation.path(), observation.appearance());
        for (Tracklet member : observation.members()) {
            ObjectNode node = root.withArrayProperty("members").addObject().put("track", member.track());
            if (member.inferred()) {
                node.put("inferred", true);
            }
            describe(node, member.path(), member.appearance());
        }
        return root.toString();
    }

    private static void describe(ObjectNode node, Trajectory path, Appearance appearance) {
        if (appearance.hasHsv()) {
            fill(node.putArray("hsv"), appearance.hsv());
        }
        for (int descriptor = 0; descriptor < appearance.siftCount(); descriptor++) {
            ArrayNode values = node.withArrayProperty("sift").addArray();
            for (int i = 0; i < Appearance.SIFT_LENGTH; i++) {
                values.add(Byte.toUnsignedInt(appearance.sift()[descriptor * Appearance.SIFT_LENGTH + i]));
            }
        }
        appearance
                .embeddings()
                .forEach(embedding -> fill(node.withArrayProperty("embedding").addArray(), embedding));
        ArrayNode points = node.putArray("path");
        for (int i = 0; i < path.size(); i++) {
            points.addArray().add(path.time(i)).add(path.x(i)).add(path.y(i));
        }
    }

    private static void fill(ArrayNode array, float[] values) {
        for (float value : values) {
            array.add(value);
        }
    }
}
