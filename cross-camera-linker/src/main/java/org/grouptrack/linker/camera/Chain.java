package org.grouptrack.linker.camera;

import com.google.protobuf.MessageLite;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.state.RecordReader;
import org.grouptrack.linker.state.Stored;
import org.grouptrack.linker.state.internal.RecordFormat;
import org.grouptrack.linker.state.internal.StateMessages;
import org.grouptrack.v1.linker.ChainRecord;

/** The settled end of a visit, as far as level one needs it to add the next observation. */
final class Chain extends Stored {
    static final String PREFIX = "c/";

    /** A longer stay goes on in a new visit of the same identity, so that no record grows without bound. */
    private static final double MAX_SECONDS = 600;

    private static final int MAX_OBSERVATIONS = 150;

    /** A member may be unseen, or join late, for this long within one visit. */
    private static final double MOMENT_SECONDS = 2 * Observation.WINDOW_SECONDS;

    private static final int REMEMBERED_STAMPS = 4;

    final String visitId;

    Stay stay;
    int lastSize;

    /** Whether other visits grew out of this one, so that it cannot go on. */
    boolean closed;

    /** Each member's latest tracklet, without descriptors. */
    final SortedMap<String, Stay> tracks = new TreeMap<>();

    final Deque<Stamp> recent = new ArrayDeque<>();
    private int observations;

    private Chain(String visitId, Stay stay) {
        this.visitId = visitId;
        this.stay = stay;
    }

    static Chain startedBy(Placed first) {
        Chain chain = new Chain(first.ownVisitId(), first.stay);
        chain.note(first.observation);
        return chain;
    }

    void add(Placed next) {
        stay = stay.followedBy(next.stay);
        note(next.observation);
    }

    private void note(Observation observation) {
        observations++;
        lastSize = observation.size();
        for (Tracklet member : observation.members()) {
            tracks.put(member.track(), Stay.ofMotion(member));
        }
        if (!tracks.isEmpty()) {
            stay = stay.withAppearance(Appearance.NONE);
        }
        recent.addLast(Stamp.of(observation));
        if (recent.size() > REMEMBERED_STAMPS) {
            recent.removeFirst();
        }
    }

    /**
     * Whether an observation that continues this visit must start a new one all the same, because the visit is full or
     * its people have changed for more than a moment. Level two decides whether the identity changes too.
     */
    boolean endsBefore(Observation next) {
        if (observations >= MAX_OBSERVATIONS || next.start() - stay.start() >= MAX_SECONDS) {
            return true;
        }
        if (tracks.isEmpty()) {
            return observations > 2 && lastSize != stay.size() && next.size() != stay.size();
        }
        Set<String> present = new HashSet<>();
        next.members().forEach(member -> present.add(member.track()));
        boolean joined = !tracks.keySet().containsAll(present) && next.start() - stay.start() >= MOMENT_SECONDS;
        return joined
                || tracks.entrySet().stream()
                        .anyMatch(track -> !present.contains(track.getKey())
                                && next.start() - track.getValue().end() >= MOMENT_SECONDS);
    }

    @Override
    public String key() {
        return PREFIX + visitId;
    }

    @Override
    protected MessageLite toMessage() {
        ChainRecord.Builder message = ChainRecord.newBuilder()
                .setVisitId(visitId)
                .setLastSize(lastSize)
                .setClosed(closed)
                .setObservationCount(observations)
                .setStay(StateMessages.toMessage(stay));
        tracks.forEach((track, latest) -> message.addTracks(
                ChainRecord.Track.newBuilder().setTrack(track).setStay(StateMessages.toMessage(latest))));
        recent.forEach(stamp -> message.addRecent(
                ChainRecord.Stamp.newBuilder().setStartSeconds(stamp.start()).setId(stamp.id())));
        return message.build();
    }

    static Chain fromBytes(byte[] bytes) {
        return RecordFormat.decode(bytes, Chain::readVersion1, ChainRecord.parser(), Chain::fromMessage);
    }

    private static Chain fromMessage(ChainRecord message) {
        Chain chain = new Chain(message.getVisitId(), StateMessages.fromMessage(message.getStay()));
        chain.lastSize = message.getLastSize();
        chain.closed = message.getClosed();
        chain.observations = message.getObservationCount();
        message.getTracksList()
                .forEach(track -> chain.tracks.put(track.getTrack(), StateMessages.fromMessage(track.getStay())));
        message.getRecentList().forEach(stamp -> chain.recent.add(new Stamp(stamp.getStartSeconds(), stamp.getId())));
        return chain;
    }

    private static Chain readVersion1(RecordReader in) {
        Chain chain = new Chain(in.text(), Stay.read(in));
        chain.lastSize = in.count();
        chain.closed = in.flag();
        chain.observations = in.count();
        in.list(() -> Map.entry(in.text(), Stay.read(in)))
                .forEach(track -> chain.tracks.put(track.getKey(), track.getValue()));
        chain.recent.addAll(in.list(() -> new Stamp(in.number(), in.text())));
        return chain;
    }
}
