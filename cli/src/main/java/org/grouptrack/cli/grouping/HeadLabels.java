package org.grouptrack.cli.grouping;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.Numbers;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.agent.files.internal.TrackNames;
import org.grouptrack.core.site.Conventions.Ticks;
import org.grouptrack.groups.heads.HeadDirection;

/** Head directions, true or estimated: {@code time,track,direction}, with {@code camera} for several cameras. */
final class HeadLabels {
    /** Both -180 to 180 and 0 to 360 are in use; anything beyond a turn is not degrees. */
    private static final double MOST_DEGREES = 360;

    private HeadLabels() {}

    /** The directions of each camera of a tracks file. A row with an empty or NaN direction is no label. */
    static Map<String, List<HeadDirection>> read(Path file, TracksFile tracks) {
        return read(file, tracks, tracks.ticks());
    }

    /** The same for a result, whose times are never in a stated unit. */
    static Map<String, List<HeadDirection>> readResult(Path file, TracksFile tracks) {
        return read(file, tracks, Ticks.SECONDS);
    }

    private static Map<String, List<HeadDirection>> read(Path file, TracksFile tracks, Ticks ticks) {
        Map<String, List<HeadDirection>> cameras = new TreeMap<>();
        TrackNames names = new TrackNames(tracks.all());
        try (CsvTable table = CsvTable.withTimes(file, ticks, "time", "track", "direction")) {
            while (table.next()) {
                if (!Numbers.isAbsent(table.optionalText("direction"))) {
                    cameras.computeIfAbsent(CameraColumn.of(table, tracks, names), camera -> new ArrayList<>())
                            .add(new HeadDirection(
                                    names.track(table.id("track")), table.time("time"), direction(table)));
                }
            }
        }
        return cameras;
    }

    static double direction(CsvTable table) {
        double degrees = table.degrees("direction");
        if (Math.abs(degrees) > MOST_DEGREES) {
            throw table.error("direction must be degrees from -360 to 360, but is " + degrees);
        }
        return degrees;
    }
}
