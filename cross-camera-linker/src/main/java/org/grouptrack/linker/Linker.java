package org.grouptrack.linker;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.handover.Reach;
import org.grouptrack.linker.model.Level;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.model.Scorer;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.linker.zone.ZoneLinker;
import org.grouptrack.linker.zone.ZoneRules;

/** A model made ready for one kind of site. It makes the state machines of both levels, and is thread-safe. */
public final class Linker {
    /** The zone of a recording that is linked by itself. */
    private static final String ZONE = "default";

    private final Scorer scorer;
    private final Reach reach;
    private final ZoneRules rules;

    public Linker(LinkerModel model, GroundMode ground) {
        scorer = new Scorer(Level.OBSERVATIONS, model, ground);
        reach = Reach.of(Level.OBSERVATIONS, model, ground);
        rules = ZoneRules.of(model, ground);
    }

    /** Level one for a camera, rebuilt from the records that it saved, if any. */
    public CameraLinker camera(String cameraId, Map<String, byte[]> saved) {
        return new CameraLinker(cameraId, scorer, reach, saved);
    }

    /** Level two for a zone, rebuilt from the records that it saved, if any. */
    public ZoneLinker zone(String zoneId, Map<String, byte[]> saved) {
        return new ZoneLinker(zoneId, rules, saved);
    }

    /** Links a whole recording, in any order, as one zone. The result is the one that the live job gives. */
    public LinkResult link(List<Observation> observations) {

        ZoneLinker zone = zone(ZONE, Map.of());
        Consumer<VisitUpdate> toZone = zone::accept;
        Map<String, CameraLinker> cameras = new HashMap<>();
        NavigableMap<Double, List<Observation>> windows = observations.stream()
                .sorted(Comparator.comparingDouble(Observation::start).thenComparing(Observation::id))
                .collect(Collectors.groupingBy(
                        observation -> Watermark.boundaryAfter(observation.start()),
                        TreeMap::new,
                        Collectors.toList()));
        windows.forEach((boundary, window) -> {
            Set<CameraLinker> active = new LinkedHashSet<>();
            for (Observation observation : window) {
                CameraLinker camera = cameras.computeIfAbsent(observation.camera(), id -> camera(id, Map.of()));
                camera.observe(observation, toZone);
                active.add(camera);
            }
            active.forEach(camera -> camera.finish(toZone));
            zone.advance(boundary);
        });
        LinkResult result = new LinkResult();
        zone.finish(result);
        return result;
    }
}
