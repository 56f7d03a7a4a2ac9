package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.RecordWriter;
import org.grouptrack.linker.state.Stored;

/** An identity in the zone's memory. Only a final one is saved; a provisional one follows from its visits. */
final class IdentityState extends Stored {
    static final String PREFIX = "i/";

    /** Only the latest parents and children are named, so that the record stays small. */
    private static final int MAX_RELATIVES = 32;

    final String id;

    boolean isFinal;

    /** The remembered visits that have a part in it. */
    final List<VisitState> visits = new ArrayList<>(2);

    final List<String> parents = new ArrayList<>(0);
    final List<String> children = new ArrayList<>(0);

    /** The number of people, by the final visits. */
    int size;

    /** The ids of its people, when members are known. */
    List<String> people = List.of();

    /** The square roots of its last histogram, kept only to tell it from a relative of equal size. */
    float[] look = {};

    /** The first and last sighting in visits that are no longer remembered. */
    double firstSeen = Double.POSITIVE_INFINITY;

    double lastSeen = Double.NEGATIVE_INFINITY;

    IdentityState(String id) {
        this.id = id;
    }

    List<String> relatives() {
        return Stream.concat(parents.stream(), children.stream()).distinct().toList();
    }

    static void addRelative(List<String> relatives, String id) {
        if (!relatives.contains(id)) {
            relatives.add(id);
            if (relatives.size() > MAX_RELATIVES) {
                relatives.remove(0);
            }
        }
    }

    Identity published(String zone) {
        double first = firstSeen;
        double last = lastSeen;
        int largest = 1;
        for (VisitState visit : visits) {
            first = Math.min(first, visit.firstSeen());
            last = Math.max(last, visit.lastSeen());
            for (Part part : isFinal ? List.<Part>of() : visit.parts) {
                largest = Math.max(largest, part.identityId().equals(id) ? visit.sizeOf(part) : 1);
            }
        }
        Identity.State state = isFinal ? Identity.State.FINAL : Identity.State.PROVISIONAL;
        return new Identity(id, zone, state, "", isFinal ? size : largest, first, last, parents, children);
    }

    @Override
    public String key() {
        return PREFIX + id;
    }

    @Override
    public void write(RecordWriter out) {
        out.text(id).texts(parents).texts(children).count(size).texts(people).floats(look);
        out.number(firstSeen).number(lastSeen);
    }

    static IdentityState read(RecordReader in) {
        IdentityState identity = new IdentityState(in.text());
        identity.isFinal = true;
        identity.parents.addAll(in.texts());
        identity.children.addAll(in.texts());
        identity.size = in.count();
        identity.people = in.texts();
        identity.look = in.floats();
        identity.firstSeen = in.number();
        identity.lastSeen = in.number();
        return identity;
    }
}
