package org.grouptrack.linker.handover;

import java.util.Comparator;
import java.util.List;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;

/**
 * A visit, or one person's track, as a node of the sliding window: its stay, and what has been decided about its ends.
 * Its entry is provisional until it is settled; from then on the decision is a constraint.
 */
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

    /** Sets what this entry continues, and tells whether that is a change. */
    public boolean follow(String earlierId) {
        boolean changed = !predecessorId.equals(earlierId);
        predecessorId = earlierId;
        return changed;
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
