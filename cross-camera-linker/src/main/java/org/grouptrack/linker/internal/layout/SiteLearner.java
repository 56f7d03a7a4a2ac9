package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.geometry.Homography;
import org.grouptrack.linker.cue.Cue;
import org.grouptrack.linker.cue.Stay;
import org.grouptrack.linker.internal.clustering.LevelTwo;
import org.grouptrack.linker.internal.routes.RouteDiscovery;
import org.grouptrack.linker.internal.strangers.Contrast;
import org.grouptrack.linker.model.Cues;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.model.SiteLayout;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.transit.Crossing;
import org.grouptrack.linker.transit.TransitTimes;
import org.grouptrack.v1.linker.EndsRecord.Arrival;
import org.grouptrack.v1.linker.RoutesRecord;
import org.grouptrack.v1.linker.StaysRecord;
import org.jspecify.annotations.Nullable;

/**
 * All that one zone learns about its site. It starts from the model, and answers from the model alone when learning is
 * switched off. A window without sightings is solved only in some runs, and so must not be given to {@link #learn}.
 */
public final class SiteLearner {
    /** The keys of all its records start with this. */
    public static final String PREFIX = "l/";

    /** The stays that are kept of each uncalibrated camera. */
    private static final int MOST_STAYS = 512;

    // A shared ground needs stays only for its clocks, and for showing its routes.
    private static final int MOST_SHARED_STAYS = 256;
    private static final double SHARED_STAYS_SECONDS = 3600;

    /** What is known of a camera that has seen fewer people than this may be no more than their paths. */
    private static final int FEW_STAYS = 8;

    /** When a camera last saw somebody is noted this often in the zone's memory, so that its record seldom changes. */
    private static final int NOTES_PER_MEMORY = 1000;

    private final LevelTwo rules;
    private final boolean shared;
    private final Changes changes;
    private final NavigableMap<String, CameraTraffic> cameras = new TreeMap<>();
    private final Delays delays;
    private final LearnedRoutes routes;
    private final LearnedClocks clocks;
    private final LearnedOverlaps overlaps;
    private final LearnedWeights weights;

    /** By the camera that is entered, made on demand. */
    private final Map<String, Map<Way, Scoring>> scorings = new HashMap<>();

    private record Way(String from, Level level) {}

    private record Scoring(Scorer scorer, List<Cue> cues) {}

    /** An exit that an entry could have followed. */
    public record Option(Stay exit, Contrast contrast) {}

    public SiteLearner(LevelTwo rules, Map<String, byte[]> saved, Changes changes) {
        this.rules = rules;
        this.changes = changes;
        shared = rules.ground() == GroundMode.SHARED;
        Saved.read(saved, CameraTraffic.PREFIX, RoutesRecord.parser()).forEach(this::add);
        Saved.read(saved, StayLog.PREFIX, StaysRecord.parser())
                .forEach(record -> of(record.getCamera()).log.restore(record));
        delays = new Delays(rules.model().layout().clockOffsets(), saved, changes);
        routes = new LearnedRoutes(rules, cameras, delays::offsetOf, changes);
        clocks = new LearnedClocks(rules, cameras, saved, changes);
        overlaps = new LearnedOverlaps(rules, clocks, delays::offsetOf, saved, changes);
        weights = new LearnedWeights(rules, saved, changes);
    }

    /** What is added to a time of a camera's clock to bring it to the zone's. It is never negative. */
    public double delay(String camera, double time) {
        return delays.at(camera, time);
    }

    /** The uncalibrated cameras from which routes were found to lead into one. */
    public Set<String> origins(String camera) {
        CameraTraffic into = shared ? null : cameras.get(camera);
        return into == null ? Set.of() : into.routes.keySet();
    }

    /** For each overlapping camera whose id sorts after a camera's, the map from its ground to that camera's. */
    public Map<String, Homography> onto(String camera) {
        return overlaps.onto(camera);
    }

    /** The scorer for one stay following another, with what was learned about their cameras. */
    public Scorer scorer(Level level, Stay exit, Stay entry) {
        String from = exit.camera();
        String to = entry.camera();
        Scorer usual = rules.succession(level).scorer();
        if (!from.equals(to)) {
            return weights.isEmpty() && !origins(to).contains(from)
                    ? usual
                    : scoring(level, from, to).scorer();
        }
        if (shared
                || (!origins(to).contains(to)
                        && rules.model().site().transits().samples(to, to).isEmpty())) {
            return usual;
        }
        // Somebody who is back in a camera was either hidden in it, or went a known way out of sight.
        Scorer returning = scoring(level, from, to).scorer();
        return returning.score(exit, entry) > usual.score(exit, entry) ? returning : usual;
    }

    /** Notes what a camera saw in the window that ends now. */
    public void observe(String camera, List<? extends Seen> sightings, double now) {
        CameraTraffic traffic = of(camera);
        if (now - traffic.seenAt > memorySeconds() / NOTES_PER_MEMORY) {
            traffic.seenAt = now;
            changes.changed(traffic.saved);
        }
        overlaps.observe(camera, sightings, now);
    }

    /** Starts to log a stay. */
    public Ends log(Stay stay) {
        Ends logged = of(stay.camera()).log.add(stay.start());
        logged.begin(asSent(stay.camera(), stay.start()));
        extend(logged, stay);
        return logged;
    }

    /** Where a stay was logged, or {@link Ends#NONE}. */
    public Ends find(Stay stay) {
        CameraTraffic traffic = cameras.get(stay.camera());
        return traffic == null ? Ends.NONE : traffic.log.find(stay);
    }

    /** Brings a logged stay up to date. */
    public void extend(Ends logged, Stay stay) {
        if (logged.page != null && !logged.isErased()) {
            logged.update(stay, asSent(stay.camera(), stay.end()));
            logged.page.changed(logged);
        }
    }

    /** Notes what linking finally made of a logged stay's entry, and the stay in another camera that it follows. */
    public void arrive(Ends logged, Arrival how, @Nullable Stay from) {
        if (logged.page != null && !logged.isErased()) {
            logged.arrive(
                    how,
                    from == null
                            ? null
                            : new Crossing(
                                    from.camera(), asSent(from.camera(), from.end()), from.exit(), from.speed()));
            logged.page.changed(logged);
        }
    }

    /** Blanks a logged stay, and drops its camera's latest paths, in which nobody can be told from the others. */
    public void erase(String camera, Ends logged) {
        overlaps.forgetPaths(camera);
        if (logged.page != null) {
            logged.erase();
            logged.page.changed(logged);
        }
    }

    /**
     * Teaches two cameras' weights one entry that was decided with confidence.
     *
     * @param options exits of one other camera
     * @param linked whether it followed the first of them; otherwise it followed nobody
     */
    public void teach(Level level, Stay entry, List<Option> options, boolean linked, double now) {
        String from = options.get(0).exit().camera();
        List<Cue> cues = scoring(level, from, entry.camera()).cues();
        List<float[]> exits = new ArrayList<>(options.size());
        for (Option option : options) {
            double[] features = option.contrast().features(cues, option.exit(), entry);
            float[] stored = new float[features.length];
            for (int i = 0; i < stored.length; i++) {
                stored[i] = (float) features[i];
            }
            exits.add(stored);
        }
        weights.teach(from, entry.camera(), level, new PairTraining.Example(exits, linked), now);
    }

    /** Takes the turns that are due in the window that ends now, after it has been observed. */
    public void learn(double now) {
        overlaps.learn(now);
        clocks.learn(now);
        routes.retime(delays.follow(offsets(), now));
        routes.learn(now).forEach(into -> scorings.remove(into.camera));
        if (weights.adopt(now)) {
            scorings.clear();
        }
    }

    /** How many cameras it knows. */
    public int cameraCount() {
        return cameras.size();
    }

    /** Forgets old traffic, and all about a camera that has seen nobody for as long as the zone remembers. */
    public void forget(double now) {
        double oldest = rules.settings().learns() ? now - memorySeconds() : Double.POSITIVE_INFINITY;
        forgetTraffic(shared ? Math.max(oldest, now - SHARED_STAYS_SECONDS) : oldest);
        overlaps.forgetPaths(now, oldest);
        forgetCameras(traffic -> traffic.seenAt < oldest);
        delays.forget(now, rules.model().layout().clockOffsets());
    }

    /** Drops every stay and path. What was learned remains, but for cameras whose few people it would describe. */
    public void forgetTraffic() {
        forgetCameras(traffic -> traffic.log.count() < FEW_STAYS && !hasLearned(traffic));
        forgetTraffic(Double.POSITIVE_INFINITY);
        overlaps.forgetPaths(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** What is known of a camera, from the model or from learning. */
    public KnownCamera describe(String camera) {
        SortedMap<String, KnownCamera.Route> into = new TreeMap<>();
        TransitTimes given = rules.model().site().transits();
        for (String from : given.camerasBefore(camera)) {
            List<KnownCamera.WalkingTime> walks = given.samples(from, camera).stream()
                    .map(walk -> new KnownCamera.WalkingTime(walk.seconds(), walk.belief()))
                    .toList();
            if (!walks.isEmpty()) {
                into.put(from, new KnownCamera.Route(from, KnownRoute.modesOf(walks), false));
            }
        }
        CameraTraffic traffic = cameras.get(camera);
        if (traffic != null) {
            traffic.routes.forEach(
                    (from, route) -> into.put(from, new KnownCamera.Route(from, route.times(), route.isDoubted())));
        }
        return new KnownCamera(
                camera,
                List.copyOf(into.values()),
                List.copyOf(overlaps.onto(camera).keySet()),
                clocks.clocks().get(camera),
                clocks.mistimedWith(camera),
                weights.partnersOf(camera),
                overlaps.hasLostAny(camera) || into.values().stream().anyMatch(KnownCamera.Route::doubted));
    }

    /** A model with all that was learned here laid over it, so that another zone can start where this one is. */
    public LinkerModel over(LinkerModel model) {
        Map<String, Double> offsets = new TreeMap<>(model.layout().clockOffsets());
        offsets.keySet().removeAll(cameras.keySet());
        offsets().forEach((camera, seconds) -> {
            if (cameras.containsKey(camera)) {
                offsets.put(camera, seconds);
            }
        });
        List<SiteLayout.Overlap> pairs = Stream.concat(
                        model.layout().overlaps().stream().filter(one -> !cameras.containsKey(one.first())),
                        overlaps.all().stream().filter(one -> cameras.containsKey(one.first())))
                .toList();
        return model.withSite(routes.over(model.site()))
                .withLayout(new SiteLayout(offsets, pairs))
                .withWeights(Level.VISITS, weights.over(model.visits(), Level.VISITS))
                .withWeights(Level.MEMBERS, weights.over(model.members(), Level.MEMBERS));
    }

    private Map<String, Double> offsets() {
        Map<String, Double> offsets = new HashMap<>();
        clocks.clocks().forEach((camera, clock) -> offsets.put(camera, clock.aheadSeconds()));
        return offsets;
    }

    private Scoring scoring(Level level, String from, String to) {
        return scorings.computeIfAbsent(to, camera -> new HashMap<>()).computeIfAbsent(new Way(from, level), way -> {
            LinkerModel model = rules.model()
                    .withSite(routes.between(from, to, rules.model().site()))
                    .withWeights(level, weights.between(from, to, level));
            Scorer scorer = from.equals(to)
                    ? RouteDiscovery.outOfSight(level, model)
                    : new Scorer(level, model, rules.ground());
            return new Scoring(scorer, Cues.of(level, model, rules.ground()));
        });
    }

    /** A time of the zone's clock on a camera's own. While a delay slews, this is right to a fraction of a second. */
    private double asSent(String camera, double time) {
        return time - delays.at(camera, time - delays.at(camera, time));
    }

    private boolean hasLearned(CameraTraffic traffic) {
        return !traffic.routes.isEmpty()
                || !overlaps.onto(traffic.camera).isEmpty()
                || clocks.clocks().containsKey(traffic.camera);
    }

    private void forgetCameras(Predicate<CameraTraffic> which) {
        for (Iterator<CameraTraffic> each = cameras.values().iterator(); each.hasNext(); ) {
            CameraTraffic traffic = each.next();
            if (which.test(traffic)) {
                traffic.log.forgetBefore(Double.POSITIVE_INFINITY);
                clocks.forget(traffic.camera);
                overlaps.forget(traffic.camera);
                weights.forget(traffic.camera);
                changes.deleted(traffic.saved);
                scorings.clear();
                each.remove();
            }
        }
    }

    private void forgetTraffic(double before) {
        cameras.values().forEach(traffic -> traffic.forgetStaysBefore(before, changes));
    }

    private double memorySeconds() {
        return rules.settings().memory().toMillis() / 1e3;
    }

    private CameraTraffic of(String camera) {
        CameraTraffic known = cameras.get(camera);
        return known != null
                ? known
                : add(RoutesRecord.newBuilder()
                        .setCamera(camera)
                        .setSeenSeconds(Double.NEGATIVE_INFINITY)
                        .build());
    }

    private CameraTraffic add(RoutesRecord record) {
        CameraTraffic traffic = new CameraTraffic(record, shared ? MOST_SHARED_STAYS : MOST_STAYS, changes);
        cameras.put(traffic.camera, traffic);
        return traffic;
    }
}
