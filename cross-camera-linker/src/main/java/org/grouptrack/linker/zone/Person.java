package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.internal.clustering.EvidenceGraph;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.PersonRecord;
import org.jspecify.annotations.Nullable;

/**
 * A cluster of nodes: one human or, where members are not known, one group. Its final nodes count as one, with their
 * embeddings pooled. Only a person who has embeddings is stored, and is remembered for longer than the nodes.
 */
final class Person extends Stored {
    static final String PREFIX = "p/";

    /** The pool weighs no more than this many nodes, so that it follows a change of light or of clothes. */
    private static final int MAX_POOLED = 8;

    final String id;

    /** The remembered nodes, in order of start. The final ones come first. */
    final List<Node> nodes = new ArrayList<>(2);

    /** The pooled embedding at length 1. */
    float[] look = Vectors.NONE;

    private float[] pool = Vectors.NONE;
    private int pooled;

    /** The node of {@link #lastKnown} as it was when that visit was forgotten, without descriptors. */
    @Nullable
    Stay lastStay;

    /** Where the person was in the last visit that is forgotten. */
    @Nullable
    Whereabouts lastKnown;

    /** Who the first final node was in the input. Only training asks, so it is not stored. */
    EvidenceGraph.Subject founder = EvidenceGraph.Subject.UNKNOWN;

    /** A published visit, and its identity. */
    record Whereabouts(String visitId, String camera, String identityId, double until) {
        static final Comparator<Whereabouts> BY_END =
                Comparator.comparingDouble(Whereabouts::until).thenComparing(Whereabouts::visitId);
    }

    Person(String id) {
        this.id = id;
    }

    Person(PersonRecord record) {
        this(record.getId());
        pool = StateMessages.floats(record.getEmbedding());
        pooled = record.getEmbeddingCount();
        look = Vectors.unit(pool);
        lastStay = record.hasLastStay() ? StateMessages.fromMessage(record.getLastStay()) : null;
        if (!record.getLastVisitId().isEmpty()) {
            lastKnown = new Whereabouts(
                    record.getLastVisitId(),
                    record.getLastCamera(),
                    record.getLastIdentityId(),
                    record.getLastUntilSeconds());
        }
    }

    boolean isStored() {
        return pooled > 0;
    }

    /** How many nodes its look stands for. */
    int pooled() {
        return pooled;
    }

    boolean isFinal() {
        return isStored() || (!nodes.isEmpty() && nodes.get(0).isFinal);
    }

    void pool(float[] other) {
        pooled = Math.min(MAX_POOLED, pooled + 1);
        pool = Vectors.blend(pool, other, 1.0 / pooled);
        look = Vectors.unit(pool);
    }

    /** Keeps the latest of the memberships that are being forgotten, in whatever order they come. */
    void remember(Membership membership) {
        VisitPart part = membership.part();
        Whereabouts last = new Whereabouts(part.id(), membership.node.camera(), part.identityId(), membership.end());
        if (lastKnown == null || Whereabouts.BY_END.compare(last, lastKnown) > 0) {
            lastKnown = last;
            lastStay = membership.node.stay.withAppearance(Appearance.NONE);
        }
    }

    void forgetDescriptors() {
        pooled = 0;
        pool = Vectors.NONE;
        look = Vectors.NONE;
        lastStay = null;
        lastKnown = null;
    }

    /** The stay that ended last, of a person who {@link #isFinal}. */
    Stay lastFinalStay() {
        Stay last = lastStay;
        for (Node node : nodes) {
            if (node.isFinal && (last == null || node.stay.end() >= last.end())) {
                last = node.stay;
            }
        }
        return Objects.requireNonNull(last);
    }

    Node nodeNearest(double time) {
        return Collections.min(
                nodes, Comparator.comparingDouble(node -> Math.max(node.start - time, time - node.stay.end())));
    }

    /** The node that began last before another. */
    @Nullable
    Node nodeBefore(Node node) {
        int place = nodes.indexOf(node);
        return place > 0 ? nodes.get(place - 1) : null;
    }

    /** The person's time in the visit that began last before another. */
    @Nullable
    Membership membershipBefore(VisitState visit) {
        Membership last = null;
        for (Node node : nodes) {
            for (Membership own : node.memberships) {
                if (own.visit.isBefore(visit) && (last == null || last.visit.isBefore(own.visit))) {
                    last = own;
                }
            }
        }
        return last;
    }

    @Override
    public String key() {
        return PREFIX + id;
    }

    @Override
    protected PersonRecord toMessage() {
        PersonRecord.Builder record = PersonRecord.newBuilder()
                .setId(id)
                .setEmbedding(StateMessages.packed(pool))
                .setEmbeddingCount(pooled);
        if (lastKnown != null) {
            record.setLastVisitId(lastKnown.visitId())
                    .setLastCamera(lastKnown.camera())
                    .setLastIdentityId(lastKnown.identityId())
                    .setLastUntilSeconds(lastKnown.until());
        }
        if (lastStay != null) {
            record.setLastStay(StateMessages.toMessage(lastStay));
        }
        return record.build();
    }
}
