package org.grouptrack.linker.camera;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.grouptrack.core.domain.Appearance;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.domain.Tracklet;
import org.grouptrack.linker.cue.Paths;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.state.Watermark;

/**
 * Level one, for one camera. An observation gets a provisional visit the moment it arrives. When the watermark passes
 * the end of the 5 s window in which it starts, the whole window is decided together, and a second update corrects any
 * observation that was placed wrongly. The settled visits therefore depend only on the set of observations accepted,
 * and not on their order or on when the watermark moved. It is not thread-safe.
 */
public final class CameraLinker {
    /** Paths are thinned to this step, which keeps every point of a 2.5 Hz track. */
    private static final double PATH_STEP_SECONDS = 0.35;

    private final String camera;
    private final Scorer scorer;
    private final Reach reach;
    private final WindowJoiner joiner;
    private final Watermark watermark;
    private final NavigableMap<Stamp, Placed> waiting = new TreeMap<>();
    private final SortedMap<String, Chain> chains = new TreeMap<>();
    private final Changes changes = new Changes();

    /** Rebuilds a machine from all the records that it saved; from none, it starts afresh. */
    public CameraLinker(String camera, Scorer scorer, Reach reach, Map<String, byte[]> saved) {
        this.camera = camera;
        this.scorer = scorer;
        this.reach = reach;
        joiner = new WindowJoiner(scorer, reach);
        watermark = new Watermark(saved);
        saved.forEach((key, record) -> {
            if (key.startsWith(Placed.PREFIX)) {
                Placed placed = Placed.fromBytes(record);
                waiting.put(Stamp.of(placed.observation), placed);
            } else if (key.startsWith(Chain.PREFIX)) {
                Chain chain = Chain.fromBytes(record);
                chains.put(chain.visitId, chain);
            }
        });
    }

    /**
     * Places an observation, and reports its visit at once. One with the id and the start of a recent one is a
     * duplicate; any other that starts before {@link #watermark()} is late.
     */
    public Admission observe(Observation observation, Consumer<VisitUpdate> out) {
        if (!observation.camera().equals(camera)) {
            throw new IllegalArgumentException(
                    "an observation of " + observation.camera() + " reached the linker of " + camera);
        }
        Stamp stamp = Stamp.of(observation);
        if (observation.start() < watermark.seconds()) {
            return chains.values().stream().anyMatch(chain -> chain.recent.contains(stamp))
                    ? Admission.DUPLICATE
                    : Admission.LATE;
        }
        if (waiting.containsKey(stamp)) {
            return Admission.DUPLICATE;
        }
        Observation thinned = thinned(observation);
        Stay stay = Stay.of(thinned);
        Placed placed = likelyPlace(thinned, stay);
        waiting.put(stamp, placed);
        changes.created(placed);
        out.accept(new VisitUpdate(placed.visitId, "", List.of(), thinned));
        return Admission.ACCEPTED;
    }

    /** Takes the promise that no observation to come starts before a time, and settles the windows before it. */
    public void advance(double promised, Consumer<VisitUpdate> out) {
        if (promised == Double.POSITIVE_INFINITY) {
            finish(out);
        } else if (Watermark.boundaryAtOrBefore(promised) > watermark.seconds()) {
            settleBefore(Watermark.boundaryAtOrBefore(promised), out);
        }
    }

    /** Settles all that it holds, as when the camera has ended or fallen silent. Later windows may still follow. */
    public void finish(Consumer<VisitUpdate> out) {
        if (!waiting.isEmpty()) {
            settleBefore(Watermark.boundaryAfter(waiting.lastKey().start()), out);
        }
    }

    /** The time before which no update will follow: a window boundary, or minus infinity at first. */
    public double watermark() {
        return watermark.seconds();
    }

    /** Drops the descriptors of the settled visits, as after a long silence. */
    public void forgetDescriptors() {
        for (Chain chain : chains.values()) {
            if (!chain.stay.appearance().equals(Appearance.NONE)) {
                chain.stay = chain.stay.withAppearance(Appearance.NONE);
                changes.changed(chain);
            }
        }
    }

    /** Drops the ends of the settled visits, so that whoever is seen next starts a new visit. */
    public void forgetVisits() {
        forget(Double.POSITIVE_INFINITY);
    }

    /** Reports the records that changed since the last call. */
    public void save(StateStore store) {
        changes.saveTo(store);
    }

    private void settleBefore(double boundary, Consumer<VisitUpdate> out) {
        while (!waiting.isEmpty() && waiting.firstKey().start() < boundary) {
            double first = waiting.firstKey().start();
            forget(Watermark.boundaryAtOrBefore(first));
            Map<Stamp, Placed> window = waiting.headMap(Stamp.at(Watermark.boundaryAfter(first)));
            joiner.join(chains.values(), List.copyOf(window.values())).forEach(joined -> settle(joined, out));
            window.clear();
        }
        forget(boundary);
        watermark.raise(boundary, changes);
    }

    private void settle(WindowJoiner.Joined joined, Consumer<VisitUpdate> out) {
        Placed placed = joined.placed();
        Chain chain = joined.chain();
        changes.deleted(placed);
        joined.after().forEach(changes::changed);
        if (joined.first()) {
            chains.put(chain.visitId, chain);
            changes.created(chain);
        } else {
            changes.changed(chain);
        }
        // Where members are known, their tracks tell the zone more than this could.
        List<String> after = chain.tracks.isEmpty()
                ? joined.after().stream().map(source -> source.visitId).toList()
                : List.of();
        if (!chain.visitId.equals(placed.visitId) || !after.isEmpty()) {
            out.accept(new VisitUpdate(chain.visitId, placed.visitId, after, placed.observation));
        }
    }

    private void forget(double now) {
        chains.values().removeIf(chain -> {
            boolean over = chain.stay.end() < now - Reach.TRACK_GAP_SECONDS;
            if (over) {
                changes.deleted(chain);
            }
            return over;
        });
    }

    /** The best guess from what has arrived so far. It never bears on the settled result. */
    private Placed likelyPlace(Observation observation, Stay stay) {
        double start = observation.start();
        Set<String> continued = new HashSet<>();
        String best = null;
        double bestScore = 0;
        for (Placed placed : waiting.subMap(
                        Stamp.at(start - Reach.TRACK_GAP_SECONDS),
                        true,
                        Stamp.at(Watermark.boundaryAfter(start)),
                        false)
                .descendingMap()
                .values()) {
            double score = continued.add(placed.visitId) ? fit(placed.stay, placed.tracks, observation, stay) : 0;
            if (score > bestScore) {
                best = placed.visitId;
                bestScore = score;
            }
        }
        for (Chain chain : chains.values()) {
            double score = chain.closed || continued.contains(chain.visitId)
                    ? 0
                    : fit(chain.stay, chain.tracks.keySet(), observation, stay);
            if (score > bestScore) {
                best = chain.visitId;
                bestScore = score;
            }
        }
        return best != null ? new Placed(observation, stay, best) : Placed.alone(observation, stay);
    }

    private double fit(Stay earlier, Set<String> tracks, Observation observation, Stay stay) {
        if (tracks.isEmpty() != observation.members().isEmpty() || !reach.allows(earlier, stay)) {
            return 0;
        }
        int shared = 0;
        for (Tracklet member : observation.members()) {
            shared += tracks.contains(member.track()) ? 1 : 0;
        }
        return tracks.isEmpty() ? scorer.score(earlier, stay) : shared;
    }

    private static Observation thinned(Observation observation) {
        List<Tracklet> members = new ArrayList<>(observation.members());
        members.replaceAll(member -> member.withPath(Paths.thinned(member.path(), PATH_STEP_SECONDS)));
        return new Observation(
                observation.id(),
                observation.camera(),
                observation.size(),
                Paths.thinned(observation.path(), PATH_STEP_SECONDS),
                observation.appearance(),
                members);
    }
}
