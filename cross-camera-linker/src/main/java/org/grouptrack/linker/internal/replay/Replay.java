package org.grouptrack.linker.internal.replay;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.linker.LinkResult;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.camera.VisitUpdate;
import org.grouptrack.linker.state.Watermark;
import org.grouptrack.linker.zone.ZoneLinker;

/** Feeds a recording through the state machines, window by window, as the live job would. */
public final class Replay {
    private Replay() {}

    /** Links observations, which may be in any order, with fresh machines. */
    public static LinkResult link(
            List<Observation> observations, Function<String, CameraLinker> levelOne, ZoneLinker zone) {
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
                CameraLinker camera = cameras.computeIfAbsent(observation.camera(), levelOne);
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
