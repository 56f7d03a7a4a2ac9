package org.grouptrack.linker.zone;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.identity.Ids;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.v1.linker.ContactRecord;
import org.grouptrack.v1.linker.NodeRecord;
import org.jspecify.annotations.Nullable;

/** The zone's nodes and the people that they make up. It keeps both consistent, and notes what must be saved. */
final class People {
    private final Changes changes;
    private final Map<String, Node> byId = new HashMap<>();
    private final Map<String, Person> people = new HashMap<>();
    private final Map<TrackName, Node> latestOfTrack = new HashMap<>();
    private final Set<Person> recognisable = new LinkedHashSet<>();

    /** In order of start. New nodes are put in their places when it is next read. */
    private final List<Node> undecided = new ArrayList<>();

    private final List<Node> unplaced = new ArrayList<>();

    /** The nodes that were added, changed or forgotten since {@link #takeTouched}. */
    private List<Node> touched = new ArrayList<>();

    private record TrackName(String camera, String track) {}

    People(ZoneRecords saved, Changes changes) {
        this.changes = changes;
        saved.people().stream().map(Person::new).forEach(person -> {
            people.put(person.id, person);
            recognisable.add(person);
        });
        saved.nodes().stream()
                .map(record -> new Node(record, people.computeIfAbsent(record.getPersonId(), Person::new)))
                .sorted(Node.BY_START)
                .forEach(this::index);
        for (NodeRecord record : saved.nodes()) {
            Node node = Objects.requireNonNull(byId.get(record.getId()));
            node.exits = new ArrayList<>(record.getExitIdsCount());
            for (int i = 0; i < record.getExitIdsCount(); i++) {
                Node exit = byId.get(record.getExitIds(i));
                if (exit != null) {
                    node.exits.add(new Node.Exit(exit, record.getExitScores(i)));
                }
            }
            for (ContactRecord contact : record.getContactsList()) {
                Node other = byId.get(contact.getNodeId());
                if (other != null) {
                    node.contacts.add(new Contact(other, contact));
                }
            }
            if (saved.migrated() && node.isMember()) {
                changed(node);
            }
        }
    }

    @Nullable
    Node node(String id) {
        return byId.get(id);
    }

    @Nullable
    Person person(String id) {
        return people.get(id);
    }

    /** The last node that had a camera's track id, unless its person was erased. */
    @Nullable
    Node latestOf(String camera, String track) {
        Node node = latestOfTrack.get(new TrackName(camera, track));
        return node == null || node.cutOff ? null : node;
    }

    /** The nodes that are not final, in order of start. */
    List<Node> undecided() {
        place();
        undecided.removeIf(node -> node.isFinal || node.forgotten);
        return undecided;
    }

    /** The nodes that were added, changed or forgotten since the last call, in no order. */
    List<Node> takeTouched() {
        List<Node> taken = touched;
        touched = new ArrayList<>(taken.size());
        taken.forEach(node -> node.touched = false);
        return taken;
    }

    /** The people who have pooled embeddings, in no order. */
    Collection<Person> recognisable() {
        return recognisable;
    }

    /** A new node, which is a person of its own. */
    Node add(String id, String track, Stay stay) {
        Node node = new Node(id, track, stay, people.computeIfAbsent(Ids.ofPerson(id), Person::new));
        index(node);
        if (node.isMember()) {
            changes.created(node);
        }
        return node;
    }

    /** A group's node is stored with its visit. */
    void changed(Node node) {
        changes.changed(node.isMember() ? node : node.firstVisit());
        touch(node);
    }

    void touch(Node node) {
        if (!node.touched) {
            node.touched = true;
            touched.add(node);
        }
    }

    /** Makes an undecided node part of a person, and tells whether that is a change. */
    boolean assign(Node node, String personId) {
        if (node.person.id.equals(personId)) {
            return false;
        }
        leavePerson(node);
        node.person = people.computeIfAbsent(personId, Person::new);
        joinPerson(node);
        changed(node);
        return true;
    }

    void finalise(Node node) {
        if (!node.person.isFinal()) {
            node.person.founder = node.subject(node.start);
        }
        pool(node.person, node.look);
        node.isFinal = true;
        node.dropEvidence();
        changed(node);
    }

    void pool(Person person, float[] look) {
        if (look.length > 0) {
            person.pool(look);
            recognisable.add(person);
            changes.changed(person);
        }
    }

    /** Moves a double's embeddings to the person that it turned out to be. Its nodes stay its own. */
    void absorb(Person person, Person other) {
        float[] look = other.look;
        for (int i = other.pooled(); i > 0; i--) {
            pool(person, look);
        }
        forgetDescriptors(other);
    }

    /** Notes that an exit has its final successor. Nothing is compared with its colours again, so they go. */
    void takeExit(Node node) {
        node.exitTaken = true;
        if (node.isFinal) {
            node.forgetDescriptors();
        }
        changed(node);
    }

    /** Forgets a node's time in a visit, of which a recognisable person keeps the last place. */
    void archive(Membership membership) {
        Node node = membership.node;
        Person person = node.person;
        if (person.isStored()) {
            person.remember(membership);
            changes.changed(person);
        }
        remove(membership);
    }

    /** Forgets a node's time in a visit and the person's descriptors. If that was the last sighting, the person ends. */
    void erase(Membership membership) {
        Person person = membership.node.person;
        forgetDescriptors(person);
        boolean last =
                person.nodes.stream().allMatch(node -> node.lastMembership().end() <= membership.end());
        membership.visit.sources.forEach(source -> touch(source.node()));
        for (Node node : person.nodes) {
            node.forgetDescriptors();
            node.cutOff |= last;
            node.exitTaken |= last;
            changed(node);
        }
        remove(membership);
    }

    /** Forgets the people who were last seen before a time, and have no remembered node. */
    void forgetBefore(double time) {
        recognisable.stream()
                .filter(person ->
                        person.nodes.isEmpty() && person.lastFinalStay().end() < time)
                .toList()
                .forEach(this::forgetDescriptors);
    }

    /** Forgets the absent people who were last in an identity that is erased. */
    void forgetLastSeenIn(String identityId) {
        recognisable.stream()
                .filter(person -> person.lastKnown != null
                        && person.lastKnown.identityId().equals(identityId))
                .toList()
                .forEach(this::forgetDescriptors);
    }

    void forgetDescriptors() {
        byId.values().stream().filter(Node::forgetDescriptors).forEach(this::changed);
        List.copyOf(recognisable).forEach(this::forgetDescriptors);
    }

    private void forgetDescriptors(Person person) {
        if (recognisable.remove(person)) {
            person.forgetDescriptors();
            changes.deleted(person);
            if (person.nodes.isEmpty()) {
                people.remove(person.id);
            }
        }
    }

    private void remove(Membership membership) {
        Node node = membership.node;
        if (node.memberships.remove(membership) && node.memberships.isEmpty()) {
            leavePerson(node);
            byId.remove(node.id);
            if (node.isMember()) {
                latestOfTrack.remove(new TrackName(node.camera(), node.track), node);
                changes.deleted(node);
            }
            node.forgotten = true;
            touch(node);
            node.dropEvidence();
            node.forgetDescriptors();
        }
    }

    private void index(Node node) {
        byId.put(node.id, node);
        if (node.isMember()) {
            latestOfTrack.merge(
                    new TrackName(node.camera(), node.track),
                    node,
                    (known, other) -> Node.BY_START.compare(known, other) > 0 ? known : other);
        }
        unplaced.add(node);
        touch(node);
        joinPerson(node);
    }

    private void place() {
        if (unplaced.isEmpty()) {
            return;
        }
        unplaced.sort(Node.BY_START);
        boolean inOrder =
                undecided.isEmpty() || Node.BY_START.compare(undecided.get(undecided.size() - 1), unplaced.get(0)) < 0;
        undecided.addAll(unplaced);
        if (!inOrder) {
            undecided.sort(Node.BY_START);
        }
        unplaced.clear();
    }

    private static void joinPerson(Node node) {
        node.person.nodes.add(node);
        node.person.nodes.sort(Node.BY_START);
    }

    private void leavePerson(Node node) {
        Person person = node.person;
        person.nodes.remove(node);
        if (person.nodes.isEmpty() && !person.isStored()) {
            people.remove(person.id);
        }
    }
}
