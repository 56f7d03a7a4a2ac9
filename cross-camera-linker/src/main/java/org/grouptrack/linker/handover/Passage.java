package org.grouptrack.linker.handover;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.jspecify.annotations.Nullable;

/**
 * A visit, or one person's track, as a node of the sliding window: its stay, and what has been decided about its ends.
 * Its entry is provisional until it is settled; from then on the decision is a constraint.
 *
 * @deprecated only {@link HandoverWindow} and the records of format version 1 have passages
 */
@Deprecated
public final class Passage {
    /** Earliest first, in an order that depends on content alone. */
    public static final Comparator<Passage> BY_START =
            (a, b) -> a.start == b.start ? a.id.compareTo(b.id) : Double.compare(a.start, b.start);

    private final String id;
    private final double start;
    private Stay stay;

    /** The few exits that this entry may yet continue. */
    List<Candidate> shortlist = List.of();

    boolean searched;

    /** Its place among the nodes of the last window that had it. */
    int node;

    private String predecessorId = "";

    /** The passage that has {@link #predecessorId}, once that has been looked up. */
    private @Nullable Passage predecessor;

    private @Nullable Object owner;
    private @Nullable Object withheldBy;
    private boolean settled;
    private boolean taken;

    public Passage(String id, Stay stay) {
        this.id = id;
        this.stay = stay;
        start = stay.start();
    }

    public String id() {
        return id;
    }

    public Stay stay() {
        return stay;
    }

    public void extend(Stay later) {
        stay = stay.followedBy(later);
    }

    /** The id of the passage that this one continues; empty when there is none. */
    public String predecessorId() {
        return predecessorId;
    }

    /** The remembered passage that this one continues, if any. It is looked up by its id at most once. */
    public @Nullable Passage predecessor(Function<String, @Nullable Passage> byId) {
        if (predecessor == null && !predecessorId.isEmpty()) {
            predecessor = byId.apply(predecessorId);
        }
        return predecessor == null || predecessor.isForgotten() ? null : predecessor;
    }

    /** Names the visit or the track that this is the passage of, so that a window need not look it up. */
    public void belongTo(Object visitOrTrack) {
        owner = visitOrTrack;
    }

    public <T> T owner(Class<T> type) {
        return type.cast(Objects.requireNonNull(owner));
    }

    /** Notes that its zone no longer remembers it. It lets go of others, so that no chain of passages is kept alive. */
    public void forget() {
        owner = null;
        predecessor = null;
        shortlist = List.of();
        forgetDescriptors();
    }

    public boolean isForgotten() {
        return owner == null;
    }

    boolean follow(@Nullable Passage earlier) {
        boolean changed = earlier == null ? follow("") : earlier != predecessor && follow(earlier.id);
        predecessor = earlier;
        return changed;
    }

    /** Sets what this entry continues, and tells whether that is a change. */
    public boolean follow(String earlierId) {
        boolean changed = !predecessorId.equals(earlierId);
        predecessorId = earlierId;
        predecessor = null;
        return changed;
    }

    /** Keeps the exit out of one window's handovers. The token stands for that window. */
    public void withhold(Object token) {
        withheldBy = token;
    }

    public boolean isWithheld(Object token) {
        return withheldBy == token;
    }

    public boolean isSettled() {
        return settled;
    }

    /** Makes the decision about the entry final. */
    public void settle() {
        settled = true;
        shortlist = List.of();
    }

    public boolean isTaken() {
        return taken;
    }

    /** Notes that the exit has its final successor. Nothing is compared with it again, so its descriptors go. */
    public void take() {
        taken = true;
        forgetDescriptors();
    }

    /** Drops the descriptors, and tells whether there were any. */
    public boolean forgetDescriptors() {
        boolean had = !stay.appearance().equals(Appearance.NONE);
        if (had) {
            stay = stay.withAppearance(Appearance.NONE);
        }
        return had;
    }

    public void write(RecordWriter out) {
        stay.write(out.text(id));
        out.list(shortlist, candidate -> out.text(candidate.exitId))
                .flag(searched)
                .text(predecessorId)
                .flag(settled)
                .flag(taken);
    }

    public static Passage read(RecordReader in) {
        Passage passage = new Passage(in.text(), Stay.read(in));
        passage.shortlist = in.list(() -> new Candidate(in.text()));
        passage.searched = in.flag();
        passage.predecessorId = in.text();
        passage.settled = in.flag();
        passage.taken = in.flag();
        return passage;
    }
}
