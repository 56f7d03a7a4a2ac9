package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.internal.clustering.Evidence;
import org.grouptrack.linker.internal.clustering.EvidenceGraph;
import org.grouptrack.linker.internal.layout.Ends;
import org.grouptrack.linker.internal.strangers.Vectors;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.NodeRecord;
import org.jspecify.annotations.Nullable;

/**
 * What "who is who" clusters: one person's unbroken track in one camera, through whatever visits, or a whole visit when
 * its members are not known. Until it is final, it keeps the few other nodes that it has evidence about.
 */
final class Node extends Stored {
    static final String PREFIX = "t/";

    /** Earliest first, in an order that depends on content alone. */
    static final Comparator<Node> BY_START =
            (a, b) -> a.start == b.start ? a.id.compareTo(b.id) : Double.compare(a.start, b.start);

    final String id;

    /** The camera's own id for the track, which it may use again for somebody else; empty without members. */
    final String track;

    final double start;

    /** The id of the person that it is when it follows nobody. */
    final String ownPersonId;

    private final boolean member;

    /** Whether its visit grew out of others, or others out of it. It spares most nodes a look at their visits. */
    boolean atJunction;

    /** It has no embeddings. Those are kept apart, to be judged against strangers'. */
    Stay stay;

    /** In order of time. */
    final List<Membership> memberships = new ArrayList<>(1);

    Person person;
    String previousTrack = "";
    boolean isFinal;
    boolean exitTaken;

    /** Whether its person was erased, so that its track id now means somebody new. */
    boolean cutOff;

    boolean forgotten;

    /** Whether its exits have yet to be searched for. */
    boolean isNew = true;

    /** The mean of its embeddings as they came, and of how many. */
    float[] embedding = Vectors.NONE;

    int embeddingCount;

    /** The nodes that it may follow. */
    List<Exit> exits = List.of();

    /** The ids of the nodes and people that look most like it. */
    List<String> lookAlikeIds = List.of();

    /** The earlier nodes that other cameras saw near it. */
    final List<Contact> contacts = new ArrayList<>(0);

    // The rest holds for one window, and is not stored.

    /** The boundary at which it last grew. */
    double grewAt = Double.NaN;

    /** Its embedding without what its camera sees in everybody, at length 1. */
    float[] look = Vectors.NONE;

    /** Its edges to earlier nodes and to final people. */
    final List<Link> links = new ArrayList<>(1);

    /** The time under which {@link Successions} lists its exit as open; not a number when it does not. */
    double listedEnd = Double.NaN;

    /** Its place in the log of stays; null until that has been looked up. */
    @Nullable
    Ends logged;

    /** Whether {@link People} has it among those that were touched. */
    boolean touched;

    /** Its number in the problem that is being built. */
    int index;

    /** A node that another may follow, and the score as of the last time that either grew. */
    record Exit(Node node, double score) {}

    /** An edge to an earlier node or, when that is null, to a final person. */
    record Link(@Nullable Node node, Person person, Evidence evidence) {
        /** Who the other end is by now. */
        Person currentPerson() {
            return node == null ? person : node.person;
        }
    }

    Node(String id, String track, Stay stay, Person person) {
        this.id = id;
        this.track = track;
        this.stay = stay;
        this.person = person;
        start = stay.start();
        member = !track.isEmpty();
        ownPersonId = Ids.ofPerson(id);
    }

    /** Restores all but the references to other nodes. */
    Node(NodeRecord record, Person person) {
        this(record.getId(), record.getTrack(), StateMessages.fromMessage(record.getStay()), person);
        previousTrack = record.getPreviousTrack();
        isFinal = record.getFinal();
        exitTaken = record.getExitTaken();
        isNew = !record.getSearched();
        cutOff = record.getCutOff();
        embedding = StateMessages.floats(record.getEmbedding());
        embeddingCount = record.getEmbeddingCount();
        lookAlikeIds = List.copyOf(record.getLookAlikeIdsList());
    }

    String camera() {
        return stay.camera();
    }

    /** Its own look or, once it is final, its person's. */
    float[] bestLook() {
        return isFinal ? person.look : look;
    }

    boolean isMember() {
        return member;
    }

    VisitState firstVisit() {
        return memberships.get(0).visit;
    }

    Membership lastMembership() {
        return memberships.get(memberships.size() - 1);
    }

    /** The groups without members that it grew out of in full view. */
    List<VisitState> sources() {
        return atJunction ? firstVisit().sources : List.of();
    }

    @Nullable
    Contact contactWith(Node earlier) {
        for (Contact contact : contacts) {
            if (contact.earlier == earlier) {
                return contact;
            }
        }
        return null;
    }

    EvidenceGraph.Subject subject(double time) {
        return new EvidenceGraph.Subject(camera(), track, isMember() ? "" : id, time);
    }

    /** Which window of something that began at one time ends at a boundary, counted from 1. */
    static int windowAt(double start, double now) {
        return (int) Math.ceil((now - start) / Observation.WINDOW_SECONDS);
    }

    /** Drops the descriptors, and tells whether there were any. */
    boolean forgetDescriptors() {
        boolean had = embedding.length > 0 || !stay.appearance().equals(Appearance.NONE);
        if (had) {
            stay = stay.withAppearance(Appearance.NONE);
            embedding = Vectors.NONE;
            embeddingCount = 0;
        }
        return had;
    }

    /** Lets go of what only deciding it needs, so that no chain of old nodes is kept alive. */
    void dropEvidence() {
        embedding = Vectors.NONE;
        look = Vectors.NONE;
        exits = List.of();
        lookAlikeIds = List.of();
        contacts.clear();
        links.clear();
    }

    @Override
    public String key() {
        return PREFIX + id;
    }

    @Override
    protected NodeRecord toMessage() {
        NodeRecord.Builder record = NodeRecord.newBuilder()
                .setId(id)
                .setTrack(track)
                .setPersonId(person.id)
                .setPreviousTrack(previousTrack)
                .setFinal(isFinal)
                .setExitTaken(exitTaken)
                .setCutOff(cutOff)
                .setSearched(!isNew)
                .setStay(StateMessages.toMessage(stay));
        if (embedding.length > 0) {
            record.setEmbedding(StateMessages.packed(embedding)).setEmbeddingCount(embeddingCount);
        }
        lookAlikeIds.forEach(record::addLookAlikeIds);
        exits.forEach(exit -> record.addExitIds(exit.node().id).addExitScores(exit.score()));
        contacts.forEach(contact -> record.addContacts(contact.toMessage()));
        return record.build();
    }
}
