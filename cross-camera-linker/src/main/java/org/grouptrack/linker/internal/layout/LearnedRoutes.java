package org.grouptrack.linker.internal.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.routes.RouteDiscovery;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.transit.Transit;
import org.grouptrack.linker.transit.TransitLearner;
import org.grouptrack.linker.transit.TransitTimes;
import org.grouptrack.v1.linker.RoutesRecord;
import org.grouptrack.v1.linker.StaysRecord;
import org.jspecify.annotations.Nullable;

/**
 * The routes between a zone's cameras. Cameras take turns at {@link RouteDiscovery} over the latest stays, each with
 * its known neighbours and a few other cameras. What a turn finds replaces what the last one found, so a route that
 * nobody walks any longer goes when its stays do.
 */
public final class LearnedRoutes {
    private static final int TURNS_PER_WINDOW = 2;
    private static final int OTHERS_PER_TURN = 12;

    /** A camera's turn comes when its stays have grown by this share, within these bounds. */
    private static final double GROWTH = 0.1;

    private static final int LEAST_NEW_STAYS = 4;
    private static final int MOST_NEW_STAYS = 48;

    // The kernels are fixed. Chosen by likelihood from so few walks, which a search picked for agreeing, they overfit.
    private static final double REGION_SHARE = 0.35;
    private static final double TIME_WIDTH = 0.1;
    private static final double PACE_EXPONENT = 0.5;

    /** A walk to which the model gives a lift above this is one that it knows. */
    private static final double EXPLAINED_LIFT = 0.2;

    /** The model's route may rest on labels. It yields only to this many walks that it does not know. */
    private static final double OVERRULING_WALKS = 10;

    /** Each walk that the model's route knows cancels this many that it does not. */
    private static final double EXPLAINED_WEIGHT = 2;

    private final LevelTwo rules;
    private final Changes changes;
    private final NavigableMap<String, RoutesInto> cameras = new TreeMap<>();

    public LearnedRoutes(LevelTwo rules, Map<String, byte[]> saved, Changes changes) {
        this.rules = rules;
        this.changes = changes;
        Saved.read(saved, RoutesInto.PREFIX, RoutesRecord.parser())
                .forEach(record -> cameras.put(record.getCamera(), new RoutesInto(record, rules.model(), changes)));
        Saved.read(saved, StayLog.PREFIX, StaysRecord.parser())
                .forEach(record -> of(record.getCamera()).log.restore(record));
    }

    /** Notes a stay as it is so far. One that is not new, and whose beginning is forgotten, is passed over. */
    public void observe(Stay stay, boolean isNew) {
        StayLog log = of(stay.camera()).log;
        if (!log.extend(stay) && isNew) {
            log.add(stay);
        }
    }

    /** Gives their turn to the cameras that have seen most since their last. */
    public void learn() {
        Turn.due(
                        cameras.values(),
                        one -> one.turn.urgency(one.log.count(), GROWTH, LEAST_NEW_STAYS, MOST_NEW_STAYS),
                        TURNS_PER_WINDOW)
                .forEach(this::learn);
    }

    /** The cameras from which routes were found to lead into one, in order. */
    public Set<String> origins(String camera) {
        RoutesInto into = rules.learns() ? cameras.get(camera) : null;
        return into == null ? Set.of() : into.origins();
    }

    /** The scorer that knows the route between two cameras; null when none was found. */
    public @Nullable Scorer scorer(Level level, String from, String to) {
        return origins(to).contains(from) ? of(to).scorer(level) : null;
    }

    public Stream<Connection> connections() {
        return cameras.values().stream().flatMap(into -> into.origins().stream().map(into::describe));
    }

    /** Forgets the stays that ended before a time, and the routes into a camera that has no other. */
    public void forgetBefore(double time) {
        cameras.values().removeIf(one -> {
            one.log.forgetBefore(time);
            if (one.log.count() == 0) {
                changes.deleted(one.saved);
            }
            return one.log.count() == 0;
        });
    }

    private void learn(RoutesInto into) {
        TransitTimes given = rules.model().site().transits();
        Set<String> known = new TreeSet<>(into.origins());
        known.addAll(given.camerasBefore(into.camera));
        known.add(into.camera);
        List<StayLog> logs =
                into.turn.take(into.log.count(), known, cameras.navigableKeySet(), OTHERS_PER_TURN).stream()
                        .filter(cameras::containsKey)
                        .map(camera -> of(camera).log)
                        .toList();
        double from = logs.stream().mapToDouble(StayLog::completeFrom).max().orElseThrow();
        List<Stay> stays = logs.stream()
                .flatMap(StayLog::stays)
                .filter(stay -> stay.start() >= from)
                .sorted(Comparator.comparingDouble(Stay::start))
                .toList();
        List<Transit> walks =
                RouteDiscovery.around(into.camera, stays, rules.groups().reach(), rules.model());
        Map<String, Double> unexplained = new TreeMap<>();
        for (Transit walk : walks) {
            String other = (walk.exit().camera().equals(into.camera) ? walk.entry() : walk.exit()).camera();
            boolean explained = given.lift(walk.exit(), walk.entry()).orElse(0) > EXPLAINED_LIFT;
            unexplained.merge(other, walk.belief() * (explained ? -EXPLAINED_WEIGHT : 1), Double::sum);
        }
        unexplained
                .entrySet()
                .removeIf(excess ->
                        !given.samples(excess.getKey(), into.camera).isEmpty() && excess.getValue() < OVERRULING_WALKS);
        into.replace(
                unexplained.isEmpty()
                        ? TransitTimes.NONE
                        : new TransitLearner(stays).learn(walks, REGION_SHARE, TIME_WIDTH, PACE_EXPONENT),
                unexplained.keySet());
        changes.changed(into.saved);
    }

    private RoutesInto of(String camera) {
        return cameras.computeIfAbsent(
                camera,
                unseen -> new RoutesInto(
                        RoutesRecord.newBuilder().setCamera(camera).build(), rules.model(), changes));
    }
}
