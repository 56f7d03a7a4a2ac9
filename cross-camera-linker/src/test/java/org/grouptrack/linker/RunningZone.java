package org.grouptrack.linker;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.grouptrack.core.domain.GroundMode;
import org.grouptrack.core.domain.Observation;
import org.grouptrack.core.site.LinkingSettings;
import org.grouptrack.linker.camera.CameraLinker;
import org.grouptrack.linker.internal.layout.KnownCamera;
import org.grouptrack.linker.internal.replay.Replay;
import org.grouptrack.linker.model.LinkerModel;
import org.grouptrack.linker.state.StateStore;
import org.grouptrack.linker.zone.ZoneLinker;

/** A zone that is fed one scene after another, and saved after each. */
final class RunningZone {
    static final LinkerModel BUILT_IN = LinkerModel.FORMAT.builtIn();

    final Map<String, byte[]> saved = new HashMap<>();

    private final Linker linker;
    private final Map<String, CameraLinker> cameras = new TreeMap<>();
    ZoneLinker zone;

    RunningZone(GroundMode ground) {
        this(BUILT_IN, ground, LinkingSettings.DEFAULT);
    }

    RunningZone(LinkerModel model, GroundMode ground, LinkingSettings settings) {
        linker = new Linker(model, ground, settings);
        zone = linker.zone("default", saved);
    }

    static RunningZone withoutLearning(LinkerModel model, GroundMode ground) {
        return new RunningZone(model, ground, LinkingSettings.DEFAULT.withLearning(false));
    }

    LinkResult link(Scene scene) {
        LinkResult result = Replay.link(scene.observations, id -> linker.camera(id, Map.of()), zone);
        zone.save(StateStore.backedBy(saved));
        return result;
    }

    /** Links a scene window by window, and builds the zone anew from its records after each. */
    LinkResult linkRestarting(Scene scene) {
        LinkResult result = new LinkResult();
        double end =
                scene.observations.stream().mapToDouble(Observation::end).max().orElseThrow();
        for (int now = -30; now < end + 100; now += 5) {
            for (Observation one : scene.observations) {
                if (one.start() >= now - 5 && one.start() < now) {
                    cameras.computeIfAbsent(one.camera(), id -> linker.camera(id, Map.of()))
                            .observe(one, update -> zone.accept(update, result));
                }
            }
            for (CameraLinker camera : cameras.values()) {
                camera.advance(now, update -> zone.accept(update, result));
            }
            zone.advance(now, result);
            zone.save(StateStore.backedBy(saved));
            zone = linker.zone("default", saved);
        }
        return result;
    }

    KnownCamera camera(String id) {
        return zone.site().describe(id);
    }

    LinkerModel export() {
        return LinkerModel.FORMAT.read(LinkerModel.FORMAT.write(zone.site().over(BUILT_IN)), "the export");
    }

    /** How many of a range of walkers have one identity under two names, such as hall7 and gate7. */
    static long followed(LinkResult result, String one, String other, int first, int end) {
        Map<String, String> identities = new HashMap<>();
        result.links().forEach((id, identity) -> identities.put(id.substring(0, id.indexOf('-')), identity));
        return IntStream.range(first, end)
                .filter(i -> identities.containsKey(one + i)
                        && identities.get(one + i).equals(identities.get(other + i)))
                .count();
    }
}
