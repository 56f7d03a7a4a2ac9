package org.grouptrack.agent.files;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.internal.ClassNames;
import org.grouptrack.agent.files.internal.Reading;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A tracks file's optional classes. People are the rows of the classes that the user states, or else the tracks that are
 * ever given a person's name, or else all. A detector's class may change along a track, which stays whole.
 */
final class ClassColumn {
    static final String ID = "class";
    static final String NAME = "classname";

    private static final Logger LOG = LoggerFactory.getLogger(ClassColumn.class);
    private static final int LISTED = 8;

    private final CsvTable table;
    private final List<String> stated;
    private final Set<String> listed = new TreeSet<>();
    private final Set<PathPoints> named = new HashSet<>();
    private final Set<PathPoints> classed = new HashSet<>();
    private long passedOver;

    ClassColumn(Path file, CsvTable table, List<String> stated) {
        this.table = table;
        this.stated = stated;
        if (!stated.isEmpty() && !table.has(ID) && !table.has(NAME)) {
            throw BadInputException.in(file, "a class is stated, but the file has no column class or class_name");
        }
    }

    /** Whether the current row is of a stated class, if there is one. */
    boolean takesRow() {
        if (!kind().isEmpty() && listed.size() <= LISTED) {
            listed.add(kind());
        }
        boolean taken = stated.isEmpty()
                || stated.stream()
                        .anyMatch(word -> word.equalsIgnoreCase(field(NAME)) || word.equalsIgnoreCase(field(ID)));
        passedOver += taken ? 0 : 1;
        return taken;
    }

    /** Notes the current row's class for its track. */
    void see(PathPoints track) {
        if (!kind().isEmpty()) {
            (ClassNames.isPerson(kind()) ? named : classed).add(track);
        }
    }

    /** After the last row, whether a track is a person's. */
    boolean isPerson(PathPoints track) {
        return !stated.isEmpty() || named.isEmpty() || named.contains(track) || !classed.contains(track);
    }

    /** Tells the user of a guess, and refuses a choice that leaves nobody. */
    void report(Path file) {
        String classes = listed.stream().limit(LISTED).map(Names::quote).collect(Collectors.joining(", "))
                + (listed.size() > LISTED ? " and more" : "");
        if (passedOver > 0 && named.isEmpty() && classed.isEmpty()) {
            throw BadInputException.in(
                    file, "no row is of class " + String.join(" or ", stated) + "; the classes are " + classes);
        }
        long others = classed.stream().filter(track -> !isPerson(track)).count();
        if (stated.isEmpty() && (others > 0 || (named.isEmpty() && listed.size() > 1))) {
            LOG.warn(
                    "{}: the file has several classes, {}; {}; choose with --class, or class in a site file",
                    file,
                    classes,
                    others > 0
                            ? others + " tracks that are never called people are passed over"
                            : "all are taken for people");
        }
    }

    private String kind() {
        return field(NAME).isEmpty() ? field(ID) : field(NAME);
    }

    private String field(String column) {
        return table.isAbsent(column) ? "" : Reading.withoutZeroFraction(table.optionalText(column));
    }
}
