package org.grouptrack.evaluation.measures;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.site.Conventions.Ticks;

/** Reads labels, in order of what they label. A repeated row counts once; two labels for one thing are a fault. */
public final class TruthFiles {
    private TruthFiles() {}

    /** From {@code observation,camera,identity}; without a camera column, every camera is empty. */
    public static List<LinkLabel> links(Path file) {
        try (CsvTable table = CsvTable.open(file, "observation", "identity")) {
            return List.copyOf(labels(
                            file,
                            table,
                            row -> row.text("observation"),
                            row -> new LinkLabel(
                                    row.text("observation"),
                                    row.has("camera") ? row.text("camera") : "",
                                    row.text("identity")))
                    .values());
        }
    }

    /** The group of each track, from {@code track,group}. A track with an empty group is alone. */
    public static Map<String, String> groups(Path file) {
        try (CsvTable table = CsvTable.open(file, "track", "group")) {
            Map<String, String> groups =
                    labels(file, table, row -> row.text("track"), row -> row.optionalText("group"));
            groups.values().removeIf(String::isEmpty);
            return groups;
        }
    }

    /**
     * Groups that change, from {@code start,end,track,group}. A track with an empty group is alone.
     *
     * @param ticks the unit of its times, unless its header gives one
     */
    public static List<Membership> changingGroups(Path file, Ticks ticks) {
        return ResultFiles.memberships(
                file, "group", ticks, row -> !row.optionalText("group").isEmpty());
    }

    /** From {@code camera,track,person,group}, where the person is optional. */
    public static List<TrackLabel> site(Path file) {
        try (CsvTable table = CsvTable.open(file, "camera", "track", "group")) {
            return List.copyOf(labels(
                            file,
                            table,
                            row -> row.text("camera") + ", " + row.text("track"),
                            row -> new TrackLabel(
                                    row.text("camera"),
                                    row.text("track"),
                                    row.optionalText("person"),
                                    row.text("group")))
                    .values());
        }
    }

    /** From {@code camera,track,person}, with each person as a group of their own, to score who is who. */
    public static List<TrackLabel> people(Path file) {
        try (CsvTable table = CsvTable.open(file, "camera", "track", "person")) {
            return List.copyOf(labels(
                            file,
                            table,
                            row -> row.text("camera") + ", " + row.text("track"),
                            row -> new TrackLabel(
                                    row.text("camera"), row.text("track"), row.text("person"), row.text("person")))
                    .values());
        }
    }

    private static <T> Map<String, T> labels(
            Path file, CsvTable table, Function<CsvTable, String> key, Function<CsvTable, T> reader) {
        Map<String, T> labels = ResultFiles.byKey(table, key, reader);
        if (labels.isEmpty()) {
            throw BadInputException.at(file, table.lineNumber(), "the file has a header but no labels");
        }
        return labels;
    }
}
