package org.grouptrack.cli.grouping;

import java.util.ArrayList;
import java.util.List;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.agent.files.internal.TrackNames;

/** The optional camera column of the labels for a tracks file, and of the results from it. */
final class CameraColumn {
    private CameraColumn() {}

    /** A result's fields, followed by the camera when the input names cameras. */
    static List<String> row(TracksFile input, String camera, String... fields) {
        List<String> row = new ArrayList<>(List.of(fields));
        if (input.namesCameras()) {
            row.add(camera);
        }
        return row;
    }

    /** The camera of the tracks file that the current row of labels speaks of. */
    static String of(CsvTable labels, TracksFile tracks, TrackNames names) {
        if (labels.has("camera") && tracks.namesCameras()) {
            return names.camera(labels.text("camera"));
        }
        if (tracks.cameras().size() > 1) {
            throw labels.error("the tracks come from several cameras, so the labels need a camera column");
        }
        return tracks.cameras().firstKey();
    }
}
