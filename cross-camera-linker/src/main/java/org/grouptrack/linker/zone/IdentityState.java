package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.grouptrack.linker.identity.Identity;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.IdentityRecord;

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

    /** The children of a split that has not been announced yet. */
    final List<String> unannounced = new ArrayList<>(0);

    /** The most people that one of its final visits had at once, flickers aside. */
    int size;

    /** As of its latest final visit. */
    Company company = Company.UNKNOWN;

    /** For a group without members, the square roots of its last histogram, to tell it from a relative. */
    float[] colours = Vectors.NONE;

    /** Until when one of its people may come back and be recognised. */
    double awaitedUntil = Double.NEGATIVE_INFINITY;

    /** The first and last sighting in visits that are no longer remembered. */
    double firstSeen = Double.POSITIVE_INFINITY;

    double lastSeen = Double.NEGATIVE_INFINITY;

    IdentityState(String id) {
        this.id = id;
    }

    IdentityState(IdentityRecord record) {
        this(record.getId());
        isFinal = true;
        parents.addAll(record.getParentIdsList());
        children.addAll(record.getChildIdsList());
        unannounced.addAll(record.getUnannouncedChildIdsList());
        size = record.getSize();
        company = Company.of(record.getCompany());
        colours = StateMessages.floats(record.getColours());
        awaitedUntil = record.getAwaitedUntilSeconds();
        firstSeen = record.getFirstSeenSeconds();
        lastSeen = record.getLastSeenSeconds();
    }

    /** Its company in the last of its visits that began before another, final or not. */
    Company companyBefore(VisitState visit) {
        VisitState last = null;
        for (VisitState own : visits) {
            if (!own.isFinal && own.hasBegun() && own.isBefore(visit) && (last == null || last.isBefore(own))) {
                last = own;
            }
        }
        return last == null ? company : partIn(last).company();
    }

    /** Its first part in one of its visits. */
    VisitPart partIn(VisitState visit) {
        for (VisitPart part : visit.parts) {
            if (part.identityId().equals(id)) {
                return part;
            }
        }
        throw new IllegalArgumentException(visit.id + " is no visit of " + id);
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
        int largest = isFinal ? size : 1;
        for (VisitState visit : visits) {
            first = Math.min(first, visit.firstSeen());
            last = Math.max(last, visit.lastSeen());
            largest = isFinal ? size : Math.max(largest, visit.sizeOf(partIn(visit)));
        }
        Identity.State state = isFinal ? Identity.State.FINAL : Identity.State.PROVISIONAL;
        return new Identity(id, zone, state, "", largest, first, last, parents, children);
    }

    @Override
    public String key() {
        return PREFIX + id;
    }

    @Override
    protected IdentityRecord toMessage() {
        IdentityRecord.Builder record = IdentityRecord.newBuilder()
                .setId(id)
                .setSize(size)
                .setCompany(company.toMessage())
                .setColours(StateMessages.packed(colours))
                .setAwaitedUntilSeconds(awaitedUntil)
                .setFirstSeenSeconds(firstSeen)
                .setLastSeenSeconds(lastSeen);
        parents.forEach(record::addParentIds);
        children.forEach(record::addChildIds);
        unannounced.forEach(record::addUnannouncedChildIds);
        return record.build();
    }
}
