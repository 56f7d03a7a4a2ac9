package org.grouptrack.agent.health;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The problems that one part of a source has found, at most one of each kind. Any thread may use it. */
public final class Health {
    private final Map<Problem.Kind, Problem> problems = new EnumMap<>(Problem.Kind.class);

    /** Reports a problem until it is cleared. It replaces an earlier one of its kind. */
    public synchronized void raise(Problem.Kind kind, String detail) {
        problems.put(kind, new Problem(kind, detail));
    }

    public synchronized void clear(Problem.Kind kind) {
        problems.remove(kind);
    }

    public synchronized List<Problem> problems() {
        return List.copyOf(problems.values());
    }

    /** The problems of the source that this part reads, and then its own. */
    public List<Problem> after(List<Problem> upstream) {
        return Stream.concat(upstream.stream(), problems().stream()).toList();
    }
}
