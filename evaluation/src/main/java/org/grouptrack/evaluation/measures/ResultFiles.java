package org.grouptrack.evaluation.measures;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.grouptrack.agent.files.CsvTable;
import org.grouptrack.agent.files.TracksFile;
import org.grouptrack.core.input.Names;
import org.grouptrack.core.site.Conventions.Ticks;

/** Reads the results that the commands write, to score them. */
public final class ResultFiles {
    private ResultFiles() {}

    /** The identity of each observation, from {@code observation,identity}. */
    public static Map<String, String> links(Path file) {
        try (CsvTable table = CsvTable.open(file, "observation", "identity")) {
            return byKey(table, row -> row.text("observation"), row -> row.text("identity"));
        }
    }

    /** From {@code start,end,track}, an optional camera, and the named label column. */
    public static List<Membership> memberships(Path file, String labelColumn) {
        return memberships(file, labelColumn, Ticks.SECONDS, row -> true);
    }

    static List<Membership> memberships(Path file, String labelColumn, Ticks ticks, Predicate<CsvTable> wanted) {
        List<Membership> rows = new ArrayList<>();
        try (CsvTable table = CsvTable.withTimes(file, ticks, "start", "end", "track", labelColumn)) {
            while (table.next()) {
                if (wanted.test(table)) {
                    String camera = table.has("camera") ? table.text("camera") : TracksFile.ONLY_CAMERA;
                    rows.add(new Membership(
                            table.time("start"),
                            table.time("end"),
                            camera,
                            table.text("track"),
                            table.text(labelColumn)));
                }
            }
        }
        return rows;
    }

    static <T> Map<String, T> byKey(CsvTable table, Function<CsvTable, String> key, Function<CsvTable, T> reader) {
        Map<String, T> values = new TreeMap<>();
        while (table.next()) {
            T value = reader.apply(table);
            T earlier = values.putIfAbsent(key.apply(table), value);
            if (earlier != null && !earlier.equals(value)) {
                throw table.error(Names.quote(key.apply(table)) + " already has another label");
            }
        }
        return values;
    }
}
