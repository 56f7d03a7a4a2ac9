package org.grouptrack.agent.detections;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.grouptrack.agent.files.TextFile;
import org.grouptrack.agent.files.internal.ClassNames;
import org.grouptrack.core.domain.Box;
import org.grouptrack.core.input.BadInputException;
import org.grouptrack.core.input.Names;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides which classes of a file are people: those that the user states, or else those with a person's name, or else
 * class 0 of a detector, or else those whose boxes stand upright. Only the last two are guesses.
 */
final class PersonClasses {
    private static final Logger LOG = LoggerFactory.getLogger(PersonClasses.class);
    private static final int MOST_NAME_CHARS = 1 << 20;

    /** More kinds than this are not classes, but something else that stands in their column. */
    private static final int MOST_KINDS = 2000;

    private static final int LISTED = 8;

    private record Kind(int id, String name) {
        @Override
        public String toString() {
            return name.isEmpty() ? Integer.toString(id) : Names.quote(name);
        }
    }

    private static final class Tally {
        private final int index;
        private long boxes;
        private long upright;

        Tally(int index) {
            this.index = index;
        }
    }

    /**
     * The choice.
     *
     * @param people the indexes, as {@link #see} gave them, of the classes to keep
     * @param doubt what the user should be told of a guess; empty when there was none
     */
    record Choice(Set<Integer> people, String doubt) {}

    private final Map<Kind, Tally> kinds = new LinkedHashMap<>();
    private final List<String> listed;
    private final int firstId;

    /**
     * Takes the classes' names from the first of some files that exists.
     *
     * @param firstId the id of the class on a file's first line
     */
    PersonClasses(List<Path> nameFiles, int firstId) {
        this.firstId = firstId;
        this.listed = nameFiles.stream()
                .filter(Files::isRegularFile)
                .findFirst()
                .map(file -> TextFile.readAll(file, MOST_NAME_CHARS)
                        .lines()
                        .map(String::strip)
                        .toList())
                .orElse(List.of());
    }

    /** Counts a box, and returns the index of its class. The id is -1, and the name empty, where a row has none. */
    int see(int id, String name, Box box) {
        boolean known = name.isEmpty() && id >= firstId && id - firstId < listed.size();
        Kind kind =
                kinds.size() > MOST_KINDS ? new Kind(-1, "") : new Kind(id, known ? listed.get(id - firstId) : name);
        Tally tally = kinds.computeIfAbsent(kind, key -> new Tally(kinds.size()));
        tally.boxes++;
        tally.upright += box.height() > box.width() ? 1 : 0;
        return tally.index;
    }

    /** @param onlyZero whether ids are known to be a detector's, which nearly always has the person first */
    Choice choose(Path file, List<String> stated, boolean onlyZero) {
        if (!stated.isEmpty()) {
            List<Kind> chosen = where(kind -> stated.stream()
                    .anyMatch(word -> word.equalsIgnoreCase(kind.name()) || word.equals(Integer.toString(kind.id()))));
            if (chosen.isEmpty() && !kinds.isEmpty()) {
                throw BadInputException.in(
                        file,
                        "no box is of class " + String.join(" or ", stated) + "; "
                                + (hasClasses()
                                        ? "the classes are " + list(where(kind -> true))
                                        : "the file has no classes"));
            }
            return choice(chosen, "");
        }
        if (!hasClasses()) {
            return choice(where(kind -> true), "");
        }
        List<Kind> named = where(kind -> ClassNames.isPerson(kind.name()));
        if (!named.isEmpty()) {
            if (named.size() < kinds.size()) {
                LOG.info("{}: passes over {}", file, list(where(kind -> !named.contains(kind))));
            }
            return choice(named, "");
        }
        List<Kind> guess = guess(onlyZero);
        if (kinds.size() == 1
                && guess.size() == 1
                && (onlyZero || guess.get(0).name().isEmpty())) {
            return choice(guess, "");
        }
        List<Kind> others = where(kind -> !guess.contains(kind));
        return choice(
                guess,
                (guess.isEmpty() || kinds.size() == 1
                                ? "no class is known to be people"
                                : "the file has several classes")
                        + (guess.isEmpty() ? "" : "; taken for people: " + list(guess))
                        + (others.isEmpty() ? "" : "; passed over: " + list(others))
                        + "; choose with --class, or class in a site file");
    }

    private List<Kind> guess(boolean onlyZero) {
        List<Kind> zero =
                where(kind -> kind.id() == 0 && (onlyZero || kind.name().isEmpty()));
        if (onlyZero || !zero.isEmpty()) {
            return zero;
        }
        List<Kind> upright = where(kind -> 2 * tally(kind).upright > tally(kind).boxes);
        // From straight above nobody is upright.
        return upright.isEmpty() ? where(kind -> kind.name().isEmpty()) : upright;
    }

    private boolean hasClasses() {
        return kinds.size() <= MOST_KINDS
                && kinds.keySet().stream()
                        .anyMatch(kind -> kind.id() >= 0 || !kind.name().isEmpty());
    }

    private Tally tally(Kind kind) {
        return Objects.requireNonNull(kinds.get(kind));
    }

    private List<Kind> where(Predicate<Kind> test) {
        return kinds.keySet().stream().filter(test).toList();
    }

    private Choice choice(List<Kind> chosen, String doubt) {
        return new Choice(chosen.stream().map(kind -> tally(kind).index).collect(Collectors.toSet()), doubt);
    }

    private String list(List<Kind> some) {
        return some.stream()
                        .limit(LISTED)
                        .map(kind -> "class " + kind + " (" + tally(kind).boxes + " boxes)")
                        .collect(Collectors.joining(", "))
                + (some.size() > LISTED ? " and more" : "");
    }
}
