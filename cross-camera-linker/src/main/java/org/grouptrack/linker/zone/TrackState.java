package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Passage;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.grouptrack.linker.state.Stored;
import org.jspecify.annotations.Nullable;

/** One person's unbroken time in one camera, through whatever visits. */
final class TrackState extends Stored implements Notes.Subject {
    static final String PREFIX = "t/";

    /** Earliest first. */
    static final Comparator<TrackState> BY_START = (a, b) -> Passage.BY_START.compare(a.passage, b.passage);

    final Passage passage;

    /** The camera's own id for the track, which it may use again for somebody else. */
    final String name;

    /** The id of the person's first track, once the entry is settled. */
    String personId = "";

    /** In order of time. */
    final List<Presence> presences = new ArrayList<>(1);

    /** The same person's neighbouring tracks, as of the last window, and while they are remembered. */
    @Nullable
    TrackState previous;

    @Nullable
    TrackState next;

    private int place;

    TrackState(Passage passage, String name) {
        this.passage = passage;
        this.name = name;
        passage.belongTo(this);
    }

    static TrackState of(Passage passage) {
        return passage.owner(TrackState.class);
    }

    Stay stay() {
        return passage.stay();
    }

    /** The id of the person, which may still change while the entry is not settled. */
    String person() {
        TrackState track = this;
        while (track.personId.isEmpty() && track.previous != null) {
            track = track.previous;
        }
        return track.personId.isEmpty() ? track.passage.id() : track.personId;
    }

    void comeAfter(@Nullable TrackState earlier) {
        if (previous != null && previous.next == this) {
            previous.next = null;
        }
        previous = earlier;
        if (earlier != null) {
            earlier.next = this;
        }
    }

    @Override
    public int place() {
        return place;
    }

    @Override
    public void setPlace(int place) {
        this.place = place;
    }

    @Override
    public String key() {
        return PREFIX + passage.id();
    }

    @Override
    public void write(RecordWriter out) {
        passage.write(out);
        out.text(name).text(personId);
    }

    static TrackState read(RecordReader in) {
        TrackState track = new TrackState(Passage.read(in), in.text());
        track.personId = in.text();
        return track;
    }
}
