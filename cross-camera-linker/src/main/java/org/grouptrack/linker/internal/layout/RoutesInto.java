package org.grouptrack.linker.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Vec2;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.model.SiteKnowledge;
import org.grouptrack.linker.state.Changes;
import org.grouptrack.linker.transit.TransitTimes;
import org.grouptrack.linker.transit.TransitTimes.Sample;
import org.grouptrack.v1.linker.RoutesRecord;
import org.grouptrack.v1.linker.WalkRecord;

/** One camera's recent stays, and the routes that were last found to lead into it. */
final class RoutesInto {
    static final String PREFIX = "l/r/";

    final String camera;
    final StayLog log;
    final Turn turn;
    final Saved saved;

    private final LinkerModel model;
    private final Map<Level, Scorer> scorers = new EnumMap<>(Level.class);
    private TransitTimes times = TransitTimes.NONE;

    RoutesInto(RoutesRecord record, LinkerModel model, Changes changes) {
        this.model = model;
        camera = record.getCamera();
        log = new StayLog(camera, changes);
        turn = new Turn(camera, record.getTurn());
        saved = new Saved(PREFIX + camera, this::toMessage);
        Map<String, Map<String, List<Sample>>> routes = new TreeMap<>();
        for (WalkRecord walk : record.getWalksList()) {
            routes.computeIfAbsent(walk.getFromCamera(), from -> Map.of(camera, new ArrayList<>()))
                    .getOrDefault(camera, new ArrayList<>())
                    .add(sampleOf(walk));
        }
        if (!routes.isEmpty()) {
            times = new TransitTimes(
                    record.getRegionRadiusMap(), record.getTimeWidth(), record.getPaceExponent(), routes);
        }
    }

    /** The cameras from which people walk into this one, in order. */
    Set<String> origins() {
        return times.routes().keySet();
    }

    private List<Sample> walksFrom(String origin) {
        return times.samples(origin, camera);
    }

    Connection.Walkway describe(String origin) {
        List<Sample> walks = walksFrom(origin).stream()
                .sorted(Comparator.comparingDouble(Sample::seconds))
                .toList();
        double total = walks.stream().mapToDouble(Sample::belief).sum();
        int median = 0;
        for (double sum = walks.get(0).belief();
                sum < total / 2;
                sum += walks.get(median).belief()) {
            median++;
        }
        return new Connection.Walkway(origin, camera, walks.get(median).seconds(), total);
    }

    /** Keeps, of some transit times, those from the given cameras into this one. */
    void replace(TransitTimes learned, Set<String> origins) {
        Map<String, Map<String, List<Sample>>> routes = new TreeMap<>();
        origins.forEach(from -> routes.put(from, Map.of(camera, learned.samples(from, camera))));
        times = new TransitTimes(learned.regionRadius(), learned.timeWidth(), learned.paceExponent(), routes);
        scorers.clear();
    }

    /** The model's scorer, with these routes for its transit times. */
    Scorer scorer(Level level) {
        return scorers.computeIfAbsent(level, unseen -> {
            SiteKnowledge site = new SiteKnowledge(
                    times, model.site().brightness(), model.site().views());
            return new Scorer(level, model.withSite(site), GroundMode.PER_CAMERA);
        });
    }

    private RoutesRecord toMessage() {
        RoutesRecord.Builder record =
                RoutesRecord.newBuilder().setCamera(camera).setTurn(turn.toMessage());
        if (!origins().isEmpty()) {
            record.putAllRegionRadius(times.regionRadius())
                    .setTimeWidth(times.timeWidth())
                    .setPaceExponent(times.paceExponent());
        }
        for (String from : origins()) {
            for (Sample walk : walksFrom(from)) {
                record.addWalks(WalkRecord.newBuilder()
                        .setFromCamera(from)
                        .addAllValues(List.of(
                                walk.at(),
                                walk.exit().x(),
                                walk.exit().y(),
                                walk.entry().x(),
                                walk.entry().y(),
                                walk.seconds(),
                                walk.logSpeed(),
                                walk.belief(),
                                walk.chance())));
            }
        }
        return record.build();
    }

    private static Sample sampleOf(WalkRecord walk) {
        return new Sample(
                walk.getValues(0),
                new Vec2(walk.getValues(1), walk.getValues(2)),
                new Vec2(walk.getValues(3), walk.getValues(4)),
                walk.getValues(5),
                walk.getValues(6),
                walk.getValues(7),
                walk.getValues(8));
    }
}
